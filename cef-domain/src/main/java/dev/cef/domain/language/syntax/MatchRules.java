package dev.cef.domain.language.syntax;

import dev.cef.domain.fault.Text;
import org.jspecify.annotations.Nullable;

/**
 * How runs of events count as matches.
 *
 * @param window the most events that a match spans, or 0 for any number
 * @param timeWindow a duration, or the field that holds the time at which the window runs out; null for neither
 */
public record MatchRules(
        Selection selection, int window, @Nullable Text timeWindow, AfterMatch afterMatch) {
    public static final MatchRules STANDARD = new MatchRules(Selection.STRICT, 0, AfterMatch.CONTINUE);

    public MatchRules(Selection selection, int window, AfterMatch afterMatch) {
        this(selection, window, null, afterMatch);
    }

    /** With a {@code window} as the pattern file has it: a number of events, a duration or a field. */
    public MatchRules withWindow(Text written) {
        return written.value().strip().matches("[-+.\\d]+")
                ? new MatchRules(
                        selection, SettingValues.integer(written, "window, where it counts events,", 1), afterMatch)
                : new MatchRules(selection, 0, written, afterMatch);
    }
}
