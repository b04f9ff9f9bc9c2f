package dev.cef.domain.engine.history;

import dev.cef.domain.engine.Engine;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.forecast.ForecastWindow;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.learning.features.Categories;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;

/** Counts the values of a pattern's text features, and how often a match followed each. */
final class CategoryCounter {
    /** With the bins for other values and for missing ones, these fill a feature's bins. */
    private static final int MOST_VALUES = 61;

    private static final int MOST_COUNTED = 16;

    /** A value that came less often is one of the others. */
    private static final int LEAST_COUNT = 5;

    /** A value's share of matches starts as if from so many average events. */
    private static final int PRIOR_EVENTS = 50;

    private final CompiledPattern pattern;
    private final List<Term> terms;

    /** For each term and value: its events, those that could be judged, and those that came true. */
    private final List<Map<String, long[]>> counts;

    CategoryCounter(CompiledPattern pattern) {
        this.pattern = pattern;
        terms = pattern.featureTerms().stream()
                .filter(term -> term.sort() == Term.Sort.TEXT)
                .toList();
        counts =
                terms.stream().<Map<String, long[]>>map(term -> new HashMap<>()).toList();
    }

    void count(EventSource events, Outcomes outcomes) {
        if (terms.isEmpty()) {
            return;
        }
        ForecastWindow window = ForecastWindow.of(pattern.definition().forecast());
        IntSupplier steps = outcomes.forecasts();
        Engine engine = Engine.observing(pattern, terms, at -> {
            int step = steps.getAsInt();
            for (int term = 0; at.row() >= 0 && term < terms.size(); term++) {
                String value = at.pipeline().registers().texts(terms.get(term))[at.row()];
                if (value != null) {
                    long[] seen = counts.get(term).computeIfAbsent(value, fresh -> new long[3]);
                    seen[0]++;
                    seen[1] += outcomes.judged(step, window) ? 1 : 0;
                    seen[2] += outcomes.judged(step, window) && outcomes.cameTrue(step, window) ? 1 : 0;
                }
            }
        });
        events.read(engine.schema(), engine);
    }

    List<Categories> categories() {
        return counts.stream().map(CategoryCounter::of).toList();
    }

    private static Categories of(Map<String, long[]> counts) {
        double share =
                counts.values().stream().mapToDouble(seen -> (double) seen[2]).sum()
                        / (1
                                + counts.values().stream()
                                        .mapToDouble(seen -> (double) seen[1])
                                        .sum());
        List<Map.Entry<String, long[]>> commonest = counts.entrySet().stream()
                .filter(entry -> entry.getValue()[0] >= LEAST_COUNT)
                .sorted(Comparator.<Map.Entry<String, long[]>>comparingLong(entry -> -entry.getValue()[0])
                        .thenComparing(Map.Entry::getKey))
                .limit(MOST_VALUES)
                .toList();
        return new Categories(
                commonest.stream()
                        .sorted(Comparator.comparingDouble(
                                entry -> ((double) entry.getValue()[2] + PRIOR_EVENTS * share)
                                        / (double) (entry.getValue()[1] + PRIOR_EVENTS)))
                        .map(Map.Entry::getKey)
                        .toList(),
                commonest.stream().limit(MOST_COUNTED).map(Map.Entry::getKey).toList());
    }
}
