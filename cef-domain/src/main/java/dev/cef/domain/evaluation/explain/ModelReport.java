package dev.cef.domain.evaluation.explain;

import dev.cef.domain.fault.Words;
import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.language.syntax.AutoFeatures;
import dev.cef.domain.learning.markov.Context;
import dev.cef.domain.learning.markov.PredictionTree;
import dev.cef.domain.learning.markov.SymbolCounts;
import dev.cef.domain.learning.model.TableForecaster;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A model as text: its symbols, and the contexts that move the odds of a match most. */
public final class ModelReport {
    private static final int SHOWN = 8;
    private static final int MOST_SYMBOLS = 200;

    /** A context is listed only if it is this common, and its oldest symbol changes the odds by this factor. */
    private static final int LEAST_COUNT = 5;

    private static final double LEAST_FACTOR = 1.25;

    /** The finest probability shown. Odds beyond it would make one near certainty look stronger than another. */
    private static final double FINEST = 1e-3;

    private final TableForecaster forecaster;
    private final SymbolNames names;

    public ModelReport(TableForecaster forecaster, SymbolNames names) {
        this.forecaster = forecaster;
        this.names = names;
    }

    public List<String> lines() {
        PredictionTree tree = forecaster.tree();
        List<String> lines = new ArrayList<>();
        lines.add("Model: " + forecaster.describe());
        List<String> found = AutoFeatures.found(forecaster.model().pattern());
        if (!found.isEmpty()) {
            lines.addAll(List.of("", "Found features, to paste into a pattern file", "features:"));
            found.forEach(feature -> lines.add("  - " + Words.yaml(feature)));
        }
        lines.addAll(List.of("", "Symbols, and how often training saw them"));
        SymbolCounts all = tree.root().tally();
        IntStream.range(0, all.distinct())
                .limit(MOST_SYMBOLS)
                .forEach(i -> lines.add(String.format(
                        Locale.ROOT,
                        "  %-5s %,10.0f  %s",
                        letter(all.symbolAt(i)),
                        all.countAt(i),
                        names.symbol(forecaster.alphabet(), all.symbolAt(i)))));
        if (all.distinct() > MOST_SYMBOLS) {
            lines.add("  ... and " + (all.distinct() - MOST_SYMBOLS) + " more");
        }

        Influence influence = new Influence(tree, forecaster.chain(), forecaster.table());
        lines.addAll(List.of(
                "",
                "A match within " + forecaster.model().pattern().forecast().withinInWords() + " has a probability of "
                        + percent(influence.overall()) + " on average."));
        if (!forecaster.model().pattern().model().kind().hasOrder()) {
            return lines;
        }
        List<Influence.Effect> effects = influence.effects().stream()
                .filter(effect -> effect.context().tally().total() >= LEAST_COUNT)
                .toList();
        section("raise", 1, effects, influence.overall(), lines);
        section("lower", -1, effects, influence.overall(), lines);
        return lines;
    }

    /** One state's forecast, and the context that it rests on. */
    String reason(int state) {
        Forecast forecast = forecaster.table().forecast(state);
        String told = "forecast " + percent(forecast.probability()) + " within "
                + (forecast.inTime()
                        ? forecaster.model().pattern().forecast().withinInWords()
                        : String.valueOf(forecast.within()));
        if (forecaster.chain().closed(state)) {
            return told + ", as the episode is over";
        }
        if (!forecaster.model().pattern().model().kind().hasOrder()) {
            return told + ", from how far the pattern has got";
        }
        if (forecaster.chain().part(state) > 0) {
            return told + ", from this key's own model";
        }
        Context context = forecaster.tree().deepest(forecaster.chain().history(state));
        String seen =
                String.format(Locale.ROOT, ", seen %,.0f times", context.tally().total());
        return told
                + (context.depth() == 0
                        ? ", from the symbols' overall shares"
                        : ", from the context "
                                + spell(context, symbol -> names.symbol(forecaster.alphabet(), symbol), "; ") + seen);
    }

    private void section(String verb, int sign, List<Influence.Effect> effects, double overall, List<String> lines) {
        lines.addAll(List.of("", "Contexts that " + verb + " the odds most (the latest event last)"));
        List<Influence.Effect> strongest = effects.stream()
                .filter(effect -> sign * (effect.probability() - overall) > 0
                        && Math.abs(effect.probability() - effect.withoutOldest()) >= 2 * FINEST
                        && Math.pow(odds(effect.probability()) / odds(effect.withoutOldest()), sign) >= LEAST_FACTOR)
                .sorted(Comparator.comparingDouble(effect -> -sign * effect.probability()))
                .limit(SHOWN)
                .toList();
        lines.add(strongest.isEmpty() ? "  none" : "  probability        odds       count  context");
        for (Influence.Effect effect : strongest) {
            double factor = Math.pow(odds(effect.probability()) / odds(overall), sign);
            lines.add(String.format(
                    Locale.ROOT,
                    "  %11s  %10s  %,10.0f  %s",
                    percent(effect.probability()),
                    String.format(Locale.ROOT, sign > 0 ? "x %,.1f" : "/ %,.1f", factor),
                    effect.context().tally().total(),
                    spell(effect.context(), ModelReport::letter, " ")));
        }
    }

    /** With runs of one symbol counted, as in a pattern. */
    private static String spell(Context context, IntFunction<String> name, String between) {
        int[] symbols = context.symbols();
        StringJoiner runs = new StringJoiner(between);
        int start = 0;
        for (int i = 1; i <= symbols.length; i++) {
            if (i == symbols.length || symbols[i] != symbols[start]) {
                runs.add(name.apply(symbols[start]) + (i - start > 1 ? "{" + (i - start) + "}" : ""));
                start = i;
            }
        }
        return runs.toString();
    }

    private static String letter(int symbol) {
        return "s" + symbol;
    }

    private static double odds(double probability) {
        double bounded = Math.min(Math.max(probability, FINEST), 1 - FINEST);
        return bounded / (1 - bounded);
    }

    private static String percent(double probability) {
        return String.format(Locale.ROOT, "%.1f%%", 100 * probability);
    }
}
