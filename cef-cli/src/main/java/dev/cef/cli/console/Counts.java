package dev.cef.cli.console;

import java.util.Locale;

/** Numbers in prose, the same in every locale. */
public final class Counts {
    private Counts() {}

    public static String percent(double share) {
        return String.format(Locale.ROOT, "%.0f%%", 100 * share);
    }
}
