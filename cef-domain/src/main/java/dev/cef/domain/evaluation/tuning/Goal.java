package dev.cef.domain.evaluation.tuning;

import dev.cef.domain.evaluation.Confusion;
import dev.cef.domain.evaluation.Ranking;
import dev.cef.domain.fault.Words;
import java.util.List;

/**
 * What tuning aims for.
 *
 * @param precision the least that {@code recall} must have
 */
public record Goal(Measure measure, double precision) {
    /** As {@code --goal} names them. */
    public enum Measure {
        F1,
        MCC,
        RECALL
    }

    /** A threshold, and how well it meets the goal. */
    public record Cut(double threshold, double value) {}

    /** The best threshold: a short number midway between two of the forecasts' probabilities. */
    Cut best(Ranking ranking) {
        List<Confusion> curve = ranking.curve();
        Cut best = new Cut(1, Double.NEGATIVE_INFINITY);
        for (int i = 0; i < curve.size(); i++) {
            if (value(curve.get(i)) > best.value()) {
                best = new Cut(
                        Words.between(
                                i + 1 < curve.size() ? curve.get(i + 1).threshold() : 0,
                                curve.get(i).threshold()),
                        value(curve.get(i)));
            }
        }
        return best;
    }

    /** Where the precision falls short, it is negative by as much, so the search still has a direction. */
    public double value(Confusion confusion) {
        return switch (measure) {
            case F1 -> confusion.f1();
            case MCC -> confusion.mcc();
            case RECALL -> confusion.precision() >= precision ? confusion.recall() : confusion.precision() - precision;
        };
    }

    @Override
    public String toString() {
        return measure == Measure.RECALL ? "recall at a precision of " + Words.number(precision) : measure.name();
    }
}
