package dev.cef.domain.evaluation;

import dev.cef.domain.event.EventLog;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.fault.InputException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How events are split, and which forecasts count.
 *
 * @param folds each is held out in turn; with 1, the events after {@code split} are
 * @param band the states whose forecasts count
 * @param nearest the least number of events between a checkpoint and its match
 * @param furthest the greatest
 */
public record EvaluationPlan(int folds, double split, Band band, int nearest, int furthest) {
    /** A held-out stretch, and the events that are learned from. */
    public record Fold(List<EventSource> training, EventSource heldOut) {}

    /** Contiguous stretches, never shuffled. */
    public List<Fold> cut(EventLog log) {
        long size = log.size();
        long first = folds == 1 ? (long) (split * size) : size / folds;
        if (first == 0 || first == size) {
            throw new InputException("there are " + size + " events, too few to both train and score on; give more, or "
                    + (folds == 1 ? "move --split nearer to 0.5" : "use fewer --folds"));
        }
        if (folds == 1) {
            return List.of(new Fold(List.of(log.stretch(0, first)), log.stretch(first, size)));
        }
        return IntStream.range(0, folds)
                .mapToObj(fold -> {
                    long from = size * fold / folds;
                    long to = size * (fold + 1) / folds;
                    return new Fold(
                            to == size
                                    ? List.of(log.stretch(0, from))
                                    : List.of(log.stretch(0, from), log.stretch(to, size)),
                            log.stretch(from, to));
                })
                .toList();
    }
}
