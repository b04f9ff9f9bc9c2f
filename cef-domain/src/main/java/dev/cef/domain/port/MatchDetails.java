package dev.cef.domain.port;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What made a match.
 *
 * @param measures by name, in the file's order: each a Double, a String, a Boolean, an Instant, or null if missing
 * @param events those that the match used; empty unless they were asked for
 */
public record MatchDetails(Map<String, @Nullable Object> measures, List<UsedEvent> events) {
    public static final MatchDetails NONE = new MatchDetails(Map.of(), List.of());

    /**
     * @param name the condition that it was used as; null for {@code ~a} and {@code .}
     * @param fields the copied ones, by their number
     */
    public record UsedEvent(@Nullable String name, long index, long time, List<@Nullable String> fields) {}
}
