package dev.cef.domain.language.syntax;

/**
 * How runs of events count as matches.
 *
 * @param window the most events that a match spans, or 0 for any number
 */
public record MatchRules(Selection selection, int window, AfterMatch afterMatch) {
    public static final MatchRules STANDARD = new MatchRules(Selection.STRICT, 0, AfterMatch.CONTINUE);
}
