package dev.cef.cli.console;

import java.util.Locale;

/** Numbers in prose, the same in every locale. */
public final class Counts {
    private Counts() {}

    /** "1 match", "2,000 matches". */
    public static String of(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : noun.endsWith("ch") ? "es" : "s");
    }

    public static String percent(double share) {
        return String.format(Locale.ROOT, "%.0f%%", 100 * share);
    }
}
