package dev.cef.domain.evaluation;

import dev.cef.domain.event.EventLog;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.learning.model.TableForecaster;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The scores of one evaluation, and what they allow to be said.
 *
 * @param scores of the models that were asked for
 * @param baseline of the model {@code states}, or where no table was scored of {@link Replay#ofDistances}
 * @param byOrder of the first model that has an order, at several orders, lowest first; empty unless asked for
 */
public record Assessment(
        CompiledPattern pattern,
        EvaluationPlan plan,
        long events,
        List<Score> scores,
        Score baseline,
        List<Score> byOrder) {
    /** With fewer held-out matches, the share that is announced is unsure by about 0.2 either way. */
    private static final int ENOUGH_MATCHES = 30;

    /** What a model must gain over the baseline, in AUC, to count as better. */
    private static final double MARGIN = 0.005;

    private static final double SURE = 0.001;
    private static final int LEAST_SURPRISES = 10;
    private static final ModelSettings STATES = ModelSettings.STANDARD.with("kind", "states");
    private static final List<Integer> ORDERS = List.of(0, 1, 2, 3, 4, 6, 8, 12);

    /** Scores the models, and the baseline; with {@code sweep}, some other orders too. */
    public static Assessment of(
            CrossValidator evaluator,
            EventLog log,
            List<ModelSettings> models,
            boolean sweep,
            DoubleConsumer progress) {
        List<ModelSettings> all = new ArrayList<>(models);
        boolean tables = models.stream().anyMatch(model -> model.kind().isTable());
        if (tables) {
            all.add(STATES);
        }
        ModelSettings first = models.stream()
                .filter(model -> model.kind().hasOrder())
                .findFirst()
                .orElse(null);
        Predicate<ModelSettings> swept =
                model -> sweep && first != null && model.kind() == first.kind() && model.order() != ModelSettings.AUTO;
        if (sweep && first != null && models.stream().filter(swept).count() < 2) {
            ORDERS.stream()
                    .filter(order -> order != first.order() && (first.kind().hasLearner() || order <= 4))
                    .forEach(order -> all.add(first.with("order", String.valueOf(order))));
        }
        List<Fold> folds = evaluator.plan().cut(evaluator.pattern(), log);
        List<Score> scores = evaluator.score(folds, all, progress);
        return new Assessment(
                evaluator.pattern(),
                evaluator.plan(),
                log.size(),
                scores.subList(0, models.size()),
                tables
                        ? scores.get(models.size())
                        : distances(
                                folds,
                                evaluator.plan(),
                                evaluator.pattern().definition().forecast()),
                scores.stream()
                        .filter(score -> swept.test(score.settings()))
                        .sorted(Comparator.comparingInt(Score::order))
                        .toList());
    }

    /** Scores a model that was trained on other events, over all of these. The plan then has no folds. */
    public static Assessment of(Forecaster forecaster, EventLog log, EvaluationPlan asked, LongSupplier nanos) {
        EvaluationPlan plan = new EvaluationPlan(0, 0, asked.band(), asked.nearest(), asked.furthest());
        Fold all = Fold.ofAll(forecaster.pattern(), log);
        PatternDefinition definition = forecaster.model().pattern();
        Score score = new Score(definition.model(), List.of(FoldScore.of(forecaster, all, plan, 0, nanos)));
        return new Assessment(
                forecaster.pattern(),
                plan,
                log.size(),
                List.of(score),
                distances(List.of(all), plan, definition.forecast()),
                List.of());
    }

    private static Score distances(List<Fold> folds, EvaluationPlan plan, ForecastSettings settings) {
        return new Score(
                STATES,
                folds.stream()
                        .map(fold -> FoldScore.ofDistances(fold, plan, settings))
                        .toList());
    }

    /** The one with the highest AUC; of equals, the first. */
    public Score best() {
        return scores.stream()
                .reduce((one, other) -> other.auc() > one.auc() ? other : one)
                .orElseThrow();
    }

    /** Plain sentences on why the scores should not be trusted, or the model not used. */
    public List<String> doubts() {
        List<String> doubts = new ArrayList<>();
        if (baseline.matches() < ENOUGH_MATCHES) {
            doubts.add("too few matches to judge: the held-out events have " + baseline.matches()
                    + ", and it takes at least " + ENOUGH_MATCHES + "; give more events, or loosen the pattern");
        }
        if (baseline.pooled().forecasts() == 0) {
            doubts.add(
                    "no forecast could be judged: none in the range of distances has its whole window in the data; widen --distance, shorten 'within', or let episodes end");
        } else if (Double.isNaN(baseline.auc()) && baseline.matches() > 0) {
            doubts.add(
                    "there is nothing to rank: in each held-out stretch all forecasts came true, or none did; change 'within' or --distance, or give more events");
        }
        long made = baseline.replays().stream()
                .mapToLong(replay -> IntStream.range(0, replay.outcomes().size())
                        .filter(replay.outcomes()::isForecast)
                        .count())
                .sum();
        long judged = baseline.replays().stream()
                .mapToLong(replay -> IntStream.range(0, replay.outcomes().size())
                        .filter(replay::judged)
                        .count())
                .sum();
        if (judged > 0 && 2 * judged < made) {
            doubts.add(
                    "only " + Words.count(judged, "forecast") + " of " + String.format(Locale.ROOT, "%,d", made)
                            + " could be judged, as the others' windows run off the end of their keys' events; shorten 'within', or let episodes end");
        }
        for (Score score : scores) {
            doubts.addAll(tooSure(score));
            if (score.settings().kind() != ModelSettings.Kind.STATES && score.auc() < baseline.auc() + MARGIN) {
                doubts.add(String.format(
                        Locale.ROOT,
                        "%s is no better than 'states', which knows only how far the pattern has got (AUC %.3f against %.3f); add features that tell of a coming match%s",
                        score.name(),
                        score.auc(),
                        baseline.auc(),
                        score.settings().kind().isTable() ? ", or try --model auto" : ""));
            }
        }
        if (scores.stream().anyMatch(score -> score.settings().kind().isTable())) {
            doubts.addAll(TableForecaster.blindSpots(pattern));
        }
        return doubts;
    }

    /** Forecasts that all but rule a match out are those that people stop checking, and a Brier score hardly sees them fail. */
    private static List<String> tooSure(Score score) {
        List<Ranking.Level> sure = score.pooled().levels().stream()
                .filter(level -> level.probability() < SURE)
                .toList();
        long came = sure.stream().mapToLong(Ranking.Level::trues).sum();
        long all = came + sure.stream().mapToLong(Ranking.Level::falses).sum();
        if (came < LEAST_SURPRISES || came < 5 * SURE * all || score.settings().kind() == ModelSettings.Kind.MEAN) {
            return List.of();
        }
        return List.of(String.format(
                Locale.ROOT,
                "%s is too sure: %,d of its %,d forecasts below 0.001 came true, as when keys are unlike those of training; train on more kinds of key%s",
                score.name(),
                came,
                all,
                score.settings().kind().isTable() ? ", or try --model boosted" : ""));
    }
}
