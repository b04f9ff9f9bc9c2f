package dev.cef.domain.evaluation;

import java.util.List;

/**
 * One model on one held-out stretch.
 *
 * @param order the one that was asked for, or that training chose
 * @param bands a ranking for each of {@link Band#FIFTHS}
 * @param errors for each distance of the plan, nearest first
 * @param logLoss in bits; NaN for a model that predicts no symbols
 * @param trainSeconds from the events in memory to a model that is ready to run
 * @param eventsPerSecond of the engine, over the events in memory
 */
public record FoldScore(
        int order,
        Replay replay,
        Ranking ranking,
        List<Ranking> bands,
        Confusion confusion,
        List<WaitErrors> errors,
        double logLoss,
        int contexts,
        int states,
        double trainSeconds,
        double eventsPerSecond) {
    public WaitErrors allErrors() {
        return errors.stream().reduce(WaitErrors.NONE, WaitErrors::plus);
    }
}
