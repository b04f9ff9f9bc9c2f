package dev.cef.domain.language;

/**
 * How runs of events count as matches.
 *
 * @param window the most events that a match spans, or 0 for any number
 */
public record Matching(Selection selection, int window, AfterMatch afterMatch) {
    public static final Matching STANDARD = new Matching(Selection.STRICT, 0, AfterMatch.CONTINUE);
}
