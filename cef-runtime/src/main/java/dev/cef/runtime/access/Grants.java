package dev.cef.runtime.access;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One token's right in each of its namespaces. */
public record Grants(Map<String, Right> rights) {
    public static final String EVERYWHERE = "*";

    public boolean allow(Right needed, String namespace) {
        return reaches(rights.get(namespace), needed) || reaches(rights.get(EVERYWHERE), needed);
    }

    public boolean allowSomewhere(Right needed) {
        return rights.values().stream().anyMatch(right -> reaches(right, needed));
    }

    private static boolean reaches(@Nullable Right held, Right needed) {
        return held != null && held.compareTo(needed) >= 0;
    }
}
