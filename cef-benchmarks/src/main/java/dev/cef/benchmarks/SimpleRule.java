package dev.cef.benchmarks;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.events.ReadOptions;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.domain.evaluation.Band;
import dev.cef.domain.evaluation.EvaluationPlan;
import dev.cef.domain.evaluation.Ranking;
import dev.cef.domain.evaluation.Replay;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.learning.model.TrainedModel;
import dev.cef.domain.learning.training.Corpus;
import dev.cef.domain.learning.training.Timeline;
import dev.cef.domain.learning.training.Trainer;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Forecasts in time beside the simple rule: the same model's forecast in events, times the mean step. */
final class SimpleRule {
    static final List<String> COLUMNS = List.of("ECE", "ECE, rule", "Brier", "Brier, rule", "MAE", "MAE, rule");

    private static final EvaluationPlan FOLDS = new EvaluationPlan(4, 0, Band.ALL, 1, 1);

    /** One way's held-out forecasts, and its errors over those that came true, as shares of the window. */
    private record Side(List<Ranking.Level> levels, DoubleSummaryStatistics errors) {
        Side() {
            this(new ArrayList<>(), new DoubleSummaryStatistics());
        }

        void add(double probability, boolean came, double error) {
            levels.add(new Ranking.Level(probability, came ? 1 : 0, came ? 0 : 1));
            if (came) {
                errors.accept(Math.abs(error));
            }
        }

        Ranking ranking() {
            return new Ranking(levels.stream());
        }
    }

    private final Side learned = new Side();
    private final Side rule = new Side();

    private SimpleRule() {}

    /** The figures of {@link #COLUMNS}, over four folds together. */
    static Stream<String> compare(Path patternFile, Path events, String within) {
        CompiledPattern pattern = FileLoader.create(Limits.STANDARD)
                .pattern(patternFile, read -> read.withSettings(read.forecast().with("within", within), read.model()));
        SimpleRule both = new SimpleRule();
        for (EvaluationPlan.Fold fold :
                FOLDS.cut(Corpus.log(pattern, new EventFiles(List.of(events), ReadOptions.STANDARD)))) {
            Corpus corpus = Corpus.record(pattern, fold.training(), Limits.STANDARD);
            both.score(corpus, fold.heldOut());
        }
        Ranking learned = both.learned.ranking();
        Ranking rule = both.rule.ranking();
        return Stream.of(
                        learned.ece(),
                        rule.ece(),
                        learned.brier(),
                        rule.brier(),
                        both.learned.errors.getAverage(),
                        both.rule.errors.getAverage())
                .map(figure -> String.format(Locale.ROOT, "%.3f", figure));
    }

    private void score(Corpus corpus, EventSource events) {
        Timeline heldOut = corpus.follow(events);
        TrainedModel model = new Trainer(corpus, Limits.STANDARD).train();
        ForecastSettings settings = model.pattern().forecast();
        double window = settings.withinNanos() / 1e9;
        double step = model.times().mean() / 1e9;
        // The next event at least, or the rule would never forecast anything in a window below the mean step.
        String count = String.valueOf(Math.max(1, Math.round(window / step)));
        Forecaster timed = Forecaster.of(model, corpus.pattern(), "model", Limits.STANDARD);
        TrainedModel counted = model.withSettings(
                settings.with("within", count), model.pattern().model());
        Replay inTime = new Replay(timed, events, heldOut);
        Replay inEvents =
                new Replay(Forecaster.of(counted, corpus.pattern(), "model", Limits.STANDARD), events, heldOut);
        Forecast any = timed.table().forecast(0);
        for (int at = 0; at < heldOut.size(); at++) {
            if (inTime.judged(at)) {
                double wait = inTime.trueWait(at);
                double likeliest = inTime.forecast(at).likeliest() == 0
                        ? settings.horizonNanos() / 1e9
                        : any.seconds(inTime.forecast(at).likeliest());
                int steps = inEvents.forecast(at).likeliest() == 0
                        ? counted.pattern().forecast().horizon()
                        : inEvents.forecast(at).likeliest();
                learned.add(inTime.probability(at), inTime.cameTrue(at), (likeliest - wait) / window);
                rule.add(inEvents.probability(at), inTime.cameTrue(at), (steps * step - wait) / window);
            }
        }
    }
}
