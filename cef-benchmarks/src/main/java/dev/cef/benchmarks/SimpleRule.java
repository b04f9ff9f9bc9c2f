package dev.cef.benchmarks;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.events.ReadOptions;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.domain.evaluation.Band;
import dev.cef.domain.evaluation.EvaluationPlan;
import dev.cef.domain.evaluation.Fold;
import dev.cef.domain.evaluation.Ranking;
import dev.cef.domain.evaluation.Replay;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.learning.model.TableForecaster;
import dev.cef.domain.learning.model.TableModel;
import dev.cef.domain.learning.training.Corpus;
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
        for (Fold fold :
                FOLDS.cut(pattern, Corpus.log(pattern, new EventFiles(List.of(events), ReadOptions.STANDARD)))) {
            Corpus corpus = Corpus.record(pattern, fold.training(), Limits.STANDARD);
            both.score(corpus, fold);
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

    private void score(Corpus corpus, Fold fold) {
        TableModel model = new Trainer(corpus, Limits.STANDARD).train();
        ForecastSettings settings = model.pattern().forecast();
        double window = settings.withinNanos() / 1e9;
        double step = model.times().mean() / 1e9;
        // The next event at least, or the rule would never forecast anything in a window below the mean step.
        String count = String.valueOf(Math.max(1, Math.round(window / step)));
        TableForecaster timed = TableForecaster.of(model, corpus.pattern(), "model", Limits.STANDARD);
        TableModel counted = model.withSettings(
                settings.with("within", count), model.pattern().model());
        Replay inTime = Replay.of(timed, fold);
        Replay inEvents = Replay.of(TableForecaster.of(counted, corpus.pattern(), "model", Limits.STANDARD), fold);
        for (int at = 0; at < fold.heldOut().size(); at++) {
            if (inTime.judged(at)) {
                double wait = inTime.trueWait(at);
                double likeliest = inTime.likeliest(at);
                double steps = inEvents.likeliest(at);
                learned.add(inTime.probability(at), inTime.cameTrue(at), (likeliest - wait) / window);
                rule.add(inEvents.probability(at), inTime.cameTrue(at), (steps * step - wait) / window);
            }
        }
    }
}
