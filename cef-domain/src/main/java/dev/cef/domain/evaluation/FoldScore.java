package dev.cef.domain.evaluation;

import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.learning.model.BoostedForecaster;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.learning.model.TableForecaster;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;

/**
 * One model on one fold's held-out events.
 *
 * @param bands a ranking for each of {@link Band#FIFTHS}
 * @param errors for each distance of the plan, nearest first
 * @param logLoss in bits; NaN for a model that predicts no symbols
 * @param costs by step, the bits of each event's symbol; empty for such a model
 */
public record FoldScore(
        ModelFacts model,
        Replay replay,
        Ranking ranking,
        List<Ranking> bands,
        Confusion confusion,
        List<WaitErrors> errors,
        double logLoss,
        double[] costs) {
    /**
     * What the model is, and what it costs.
     *
     * @param kind never {@code auto}, but what that chose
     * @param order the one that was asked for, or that training chose
     * @param trainSeconds from the events in memory to a model that is ready to run
     * @param eventsPerSecond of the engine, over the events in memory
     * @param features for boosted trees, each feature's share in the forecasts, the largest first
     */
    public record ModelFacts(
            ModelSettings.Kind kind,
            int order,
            int contexts,
            int states,
            double trainSeconds,
            double eventsPerSecond,
            Map<String, Double> features) {}

    /** {@code nanos} is a clock, for the throughput alone. */
    static FoldScore of(
            Forecaster forecaster, Fold fold, EvaluationPlan plan, double trainSeconds, LongSupplier nanos) {
        long start = nanos.getAsLong();
        Replay replay = Replay.of(forecaster, fold);
        double speed = fold.replayedEvents() * 1e9 / (nanos.getAsLong() - start);
        PatternDefinition definition = forecaster.model().pattern();
        ModelSettings.Kind kind = definition.model().kind();
        if (forecaster instanceof TableForecaster table) {
            ModelFacts facts = new ModelFacts(
                    kind,
                    table.model().order(),
                    kind.hasOrder() ? table.contexts() : 0,
                    table.table().states(),
                    trainSeconds,
                    speed,
                    Map.of());
            return of(
                    facts,
                    replay,
                    plan,
                    definition.forecast(),
                    kind == ModelSettings.Kind.MEAN ? new double[0] : SymbolCosts.of(table, fold));
        }
        return of(
                new ModelFacts(kind, 0, 0, 0, trainSeconds, speed, ((BoostedForecaster) forecaster).ranking()),
                replay,
                plan,
                definition.forecast(),
                new double[0]);
    }

    /** Of {@link Replay#ofDistances}. */
    static FoldScore ofDistances(Fold fold, EvaluationPlan plan, ForecastSettings settings) {
        return of(
                new ModelFacts(ModelSettings.Kind.STATES, 0, 0, 0, 0, Double.NaN, Map.of()),
                Replay.ofDistances(fold.heldOut(), settings),
                plan,
                settings,
                new double[0]);
    }

    private static FoldScore of(
            ModelFacts facts, Replay replay, EvaluationPlan plan, ForecastSettings settings, double[] costs) {
        Ranking ranking = replay.ranking(plan.band());
        return new FoldScore(
                facts,
                replay,
                ranking,
                Band.FIFTHS.stream().map(replay::ranking).toList(),
                ranking.at(settings.threshold()),
                replay.errors(plan),
                costs.length == 0
                        ? Double.NaN
                        : Arrays.stream(costs).sum() / replay.outcomes().events(),
                costs);
    }

    public WaitErrors allErrors() {
        return errors.stream().reduce(WaitErrors.NONE, WaitErrors::plus);
    }
}
