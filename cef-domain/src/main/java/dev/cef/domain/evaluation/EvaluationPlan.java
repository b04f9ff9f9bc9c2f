package dev.cef.domain.evaluation;

import dev.cef.domain.event.EventLog;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.util.List;
import java.util.stream.LongStream;

/**
 * How events are split, and which forecasts count.
 *
 * @param folds each is held out in turn; with 1, the events after {@code split} are
 * @param byKey whether whole keys are held out, in place of stretches of time
 * @param band the states whose forecasts count
 * @param nearest the least number of events between a checkpoint and its match
 * @param furthest the greatest
 */
public record EvaluationPlan(int folds, double split, boolean byKey, Band band, int nearest, int furthest) {
    /** By time: contiguous stretches, never shuffled. */
    public EvaluationPlan(int folds, double split, Band band, int nearest, int furthest) {
        this(folds, split, false, band, nearest, furthest);
    }

    public List<Fold> cut(CompiledPattern pattern, EventLog log) {
        long size = log.size();
        long first = folds == 1 ? (long) (split * size) : size / folds;
        if (first == 0 || first == size) {
            throw new InputException("there are " + size + " events, too few to both train and score on; give more, or "
                    + (folds == 1 ? "move --split nearer to 0.5" : "use fewer --folds"));
        }
        long[] edges = folds == 1
                ? new long[] {0, first, size}
                : LongStream.rangeClosed(0, folds)
                        .map(fold -> size * fold / folds)
                        .toArray();
        int firstHeld = folds == 1 ? 1 : 0;
        return byKey ? Fold.byKey(pattern, log, edges, firstHeld) : Fold.byTime(pattern, log, edges, firstHeld);
    }
}
