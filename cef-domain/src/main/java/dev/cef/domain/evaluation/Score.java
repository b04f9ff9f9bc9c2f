package dev.cef.domain.evaluation;

import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.language.syntax.SettingValues;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;

/** One model over all folds. Folds in which a measure is undefined are left out of it; if all are, it is NaN. */
public record Score(ModelSettings settings, List<FoldScore> folds) {
    public double mean(ToDoubleFunction<FoldScore> measure) {
        return Arrays.stream(values(measure)).average().orElse(Double.NaN);
    }

    /** The sample standard deviation over the folds. */
    public double spread(ToDoubleFunction<FoldScore> measure) {
        double[] values = values(measure);
        return values.length < 2 ? Double.NaN : new StandardDeviation().evaluate(values);
    }

    public double auc() {
        return mean(fold -> fold.ranking().auc());
    }

    /** The held-out forecasts of all folds together. */
    public Ranking pooled() {
        return Ranking.pooled(folds.stream().map(FoldScore::ranking));
    }

    public List<Replay> replays() {
        return folds.stream().map(FoldScore::replay).toList();
    }

    /** In the held-out events. */
    public long matches() {
        return folds.stream()
                .mapToLong(fold -> fold.replay().timeline().matches())
                .sum();
    }

    /** Where each fold chose its own, the median. */
    public int order() {
        return folds.stream().mapToInt(FoldScore::order).sorted().toArray()[(folds.size() - 1) / 2];
    }

    /** As in "tree, order 6". */
    public String name() {
        return SettingValues.word(settings.kind())
                + (!settings.kind().hasOrder()
                        ? ""
                        : ", order " + (settings.order() == ModelSettings.AUTO ? "auto" : order()));
    }

    private double[] values(ToDoubleFunction<FoldScore> measure) {
        return folds.stream()
                .mapToDouble(measure)
                .filter(value -> !Double.isNaN(value))
                .toArray();
    }
}
