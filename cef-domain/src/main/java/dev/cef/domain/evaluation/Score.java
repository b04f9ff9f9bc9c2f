package dev.cef.domain.evaluation;

import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.language.syntax.SettingValues;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** One model over all folds. Folds in which a measure is undefined are left out of it; if all are, it is NaN. */
public record Score(ModelSettings settings, List<FoldScore> folds) {
    private static final int DRAWS = 200;

    /** The range in which a measure's mean lies with 95% confidence. Both ends are NaN where it is undefined. */
    public record Range(double low, double high) {}

    /** For each measure, by a bootstrap of the held-out events. It leaves out how the model would vary with its training. */
    public List<Range> ranges(List<ToDoubleFunction<FoldScore>> measures, EvaluationPlan plan) {
        Random random = new Random(1);
        List<Bootstrap> sources =
                folds.stream().map(fold -> new Bootstrap(fold, plan)).toList();
        double[][] means = new double[measures.size()][DRAWS];
        for (int draw = 0; draw < DRAWS; draw++) {
            Score drawn = new Score(
                    settings,
                    sources.stream().map(source -> source.draw(random)).toList());
            for (int measure = 0; measure < means.length; measure++) {
                means[measure][draw] = drawn.mean(measures.get(measure));
            }
        }
        return Arrays.stream(means)
                .map(all -> new Range(new Percentile().evaluate(all, 2.5), new Percentile().evaluate(all, 97.5)))
                .toList();
    }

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
                .mapToLong(fold -> fold.replay().outcomes().matches())
                .sum();
    }

    /** Where each fold chose its own, the median. */
    public int order() {
        return folds.stream().mapToInt(fold -> fold.model().order()).sorted().toArray()[(folds.size() - 1) / 2];
    }

    /** As in "tree, order 6". */
    public String name() {
        if (settings.kind() == ModelSettings.Kind.AUTO) {
            return folds.stream()
                    .map(fold -> SettingValues.word(fold.model().kind()))
                    .distinct()
                    .sorted()
                    .collect(Collectors.joining(" or ", "auto (", ")"));
        }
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
