package dev.cef.domain.learning.features;

import dev.cef.domain.event.Input;
import dev.cef.domain.language.condition.FieldName;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.condition.TermText;
import dev.cef.domain.language.syntax.AutoFeatures;
import dev.cef.domain.language.syntax.Comparison;
import dev.cef.domain.language.syntax.ConditionParser;
import dev.cef.domain.matching.alphabet.Feature;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.packed.Fingerprint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The features of one model, in their order: those of the pattern file, with their history where training found them;
 * the history of the pattern's conditions, of its matches and of the time between events; and last how the key stands
 * in the pattern. It is immutable. Model files number the features, so this order is part of their format.
 */
public final class FeatureSet {
    /** Where a series gets its values, if not from a term. A margin has its number, from 0. */
    static final int TERM = -1;

    static final int ELAPSED = -2;
    static final int MATCHED = -3;

    private static final int MOST_CONDITIONS = 16;
    private static final int MOST_MARGINS = 8;

    /** A series with the source of its values, its first cell, and its first feature. */
    record Entry(Series series, int source, @Nullable Term term, int cell, int feature) {}

    private final List<Entry> entries = new ArrayList<>();
    private final List<FeatureName> names = new ArrayList<>();
    private final Standing standing;
    private final int margins;
    private int cells;

    /** {@code categories} are those of the pattern's text features, in their order. */
    public FeatureSet(CompiledPattern pattern, List<Categories> categories) {
        boolean timed = pattern.time() != null;
        Iterator<Categories> known = categories.iterator();
        for (int at = 0; at < pattern.features().size(); at++) {
            Feature feature = pattern.features().get(at);
            boolean history =
                    AutoFeatures.isFound(pattern.definition().features().get(at));
            if (feature.value().sort() == Term.Sort.TEXT) {
                addCategory(feature, known.next(), history);
            } else if (!Standing.isClock(pattern, at)) {
                addNumber(feature, history, pattern);
            }
        }
        conditions(pattern)
                .forEach((name, term) -> add(
                        new ConditionSeries(name, fingerprint("condition", term.fingerprint()), timed), TERM, term));
        add(new ConditionSeries("match", fingerprint("match", ""), timed), MATCHED, null);
        if (timed) {
            add(new NumberSeries("elapsed()", fingerprint("elapsed", ""), List.of()), ELAPSED, null);
        }
        List<Term> compared =
                pattern.hasTable() ? List.of() : pattern.partialPlan().margins();
        margins = Math.min(MOST_MARGINS, compared.size());
        for (int margin = 0; margin < margins; margin++) {
            Term term = compared.get(margin);
            FeatureName name = FeatureName.of(TermText.of(term.operand(0)) + " - " + TermText.of(term.operand(1)));
            add(new LatestValue(name, fingerprint("margin", term.fingerprint())), margin, null);
        }
        standing = new Standing(pattern);
        names.addAll(Standing.NAMES);
    }

    /** How many of the pattern's features are texts. */
    public static long categories(CompiledPattern pattern) {
        return pattern.featureTerms().stream()
                .filter(term -> term.sort() == Term.Sort.TEXT)
                .count();
    }

    public List<FeatureName> names() {
        return Collections.unmodifiableList(names);
    }

    public Standing standing() {
        return standing;
    }

    /** How many of a {@link Progress}'s it reads. */
    public int margins() {
        return margins;
    }

    /** Equal for two sets that remember the same of a key. */
    public long fingerprint() {
        return fingerprint(
                "features",
                entries.stream()
                        .map(entry -> entry.series.fingerprint())
                        .sorted()
                        .toList());
    }

    List<Entry> entries() {
        return entries;
    }

    int cells() {
        return cells;
    }

    private void addCategory(Feature feature, Categories known, boolean history) {
        Fingerprint own = feature.value().fingerprint();
        add(
                new CategorySeries(feature.expression(), fingerprint("category", own), known.values(), history),
                TERM,
                feature.value());
        for (String value : history ? known.counted() : List.<String>of()) {
            add(
                    new ValueSeries(feature.expression(), value, fingerprint("value", List.of(own, value))),
                    TERM,
                    feature.value());
        }
    }

    private void addNumber(Feature feature, boolean history, CompiledPattern pattern) {
        // A field that stands alone is compiled as a flag, which is its number compared with 0.
        boolean alone = feature.value().operator() == Term.Operator.COMPARE
                && feature.value().operand(0).detail(Object.class) instanceof FieldName field
                && field.input().kind() == Input.Kind.FLAG;
        Term term = alone ? feature.value().operand(0) : feature.value();
        if (!history) {
            List<?> labels = term.sort() == Term.Sort.TRUTH ? FeatureName.FLAG : List.of();
            add(
                    new LatestValue(
                            new FeatureName(feature.expression(), labels), fingerprint("latest", term.fingerprint())),
                    TERM,
                    term);
            return;
        }
        List<Double> bounds = Term.closure(pattern.matching().tests()).stream()
                .filter(test -> test.detail(Object.class) instanceof Comparison comparison
                        && comparison.ordered()
                        && test.operand(0) == term
                        && test.operand(1).isConstant())
                .map(test -> test.operand(1).detail(Double.class))
                .distinct()
                .sorted()
                .limit(2)
                .toList();
        add(new NumberSeries(feature.expression(), fingerprint("number", term.fingerprint()), bounds), TERM, term);
    }

    /** By name. Of a condition with a reference, the parts that have none. */
    private static Map<String, Term> conditions(CompiledPattern pattern) {
        Map<Term, String> found = new LinkedHashMap<>();
        for (int at = 0; at < pattern.conditions().size(); at++) {
            Term test = pattern.matching().tests().get(at);
            if (!test.refers()) {
                found.putIfAbsent(
                        test, ConditionParser.spell(pattern.conditions().get(at)));
            }
            Term.closure(List.of(test)).stream()
                    .filter(term -> term.refers() && term.sort() == Term.Sort.TRUTH)
                    .flatMap(term -> term.operands().stream())
                    .filter(part -> !part.refers() && part.sort() == Term.Sort.TRUTH)
                    .forEach(part -> found.putIfAbsent(part, TermText.of(part)));
        }
        Map<String, Term> byName = new LinkedHashMap<>();
        found.entrySet().stream().limit(MOST_CONDITIONS).forEach(entry -> byName.put(entry.getValue(), entry.getKey()));
        return byName;
    }

    private void add(Series series, int source, @Nullable Term term) {
        entries.add(new Entry(series, source, term, cells, names.size()));
        cells += series.cells();
        names.addAll(series.names());
    }

    private static long fingerprint(String kind, Object what) {
        return Fingerprint.EMPTY.with(kind).with(what).value();
    }
}
