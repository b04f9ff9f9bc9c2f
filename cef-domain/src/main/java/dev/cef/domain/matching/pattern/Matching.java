package dev.cef.domain.matching.pattern;

import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.syntax.Regex;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a pattern's matches are found.
 *
 * @param conditions the names of those that the pattern uses, in the order of their first use
 * @param tests the terms of these, and then that of any {@code until}
 * @param table null where the pattern runs on partial matches, and {@code whyNoTable} then says why
 * @param tableLimit the refusal of a table that would be too large, with its remedy; else empty
 * @param partial null where nothing but {@code --events} would need it
 */
public record Matching(
        Regex regex,
        List<String> conditions,
        List<Term> tests,
        @Nullable TimeWindow window,
        List<MatchMeasure> measures,
        @Nullable PatternTable table,
        String whyNoTable,
        String tableLimit,
        @Nullable PartialPlan partial) {
    /** All that must be computed for each event, with the references among them. */
    public List<Term> terms() {
        return Stream.of(
                        tests.stream(),
                        Stream.ofNullable(window == null ? null : window.field()),
                        measures.stream().flatMap(MatchMeasure::terms))
                .flatMap(terms -> terms)
                .toList();
    }
}
