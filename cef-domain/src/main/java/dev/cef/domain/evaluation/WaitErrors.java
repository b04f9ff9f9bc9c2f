package dev.cef.domain.evaluation;

/**
 * How far forecasts at checkpoints were from the true wait, as sums. The point forecast is the likeliest wait, or the
 * horizon where there is none. Interval measures are over the checkpoints that had an interval.
 */
public record WaitErrors(long checkpoints, double absolute, double squared, long intervals, long held, double scores) {
    static final WaitErrors NONE = new WaitErrors(0, 0, 0, 0, 0, 0);

    /** Of one forecast, whose match came after {@code wait}. Its interval's ends are NaN if it has none. */
    static WaitErrors of(double likeliest, double start, double end, double wait, double confidence) {
        double error = Math.abs(likeliest - wait);
        if (Double.isNaN(start)) {
            return new WaitErrors(1, error, error * error, 0, 0, 0);
        }
        // The negatively oriented interval score of Gneiting and Raftery. Times that differ by rounding alone are
        // equal.
        double outside = Math.max(start - wait, wait - end);
        double miss = outside > 1e-12 * wait ? outside : 0;
        double penalty = miss == 0 ? 0 : 2 / (1 - confidence) * miss;
        return new WaitErrors(1, error, error * error, 1, miss == 0 ? 1 : 0, end - start + penalty);
    }

    WaitErrors plus(WaitErrors other) {
        return new WaitErrors(
                checkpoints + other.checkpoints,
                absolute + other.absolute,
                squared + other.squared,
                intervals + other.intervals,
                held + other.held,
                scores + other.scores);
    }

    public double rmse() {
        return Math.sqrt(squared / checkpoints);
    }

    public double mae() {
        return absolute / checkpoints;
    }

    public double anois() {
        return scores / intervals;
    }

    /** The share of the intervals that held the true wait. */
    public double coverage() {
        return (double) held / intervals;
    }

    /** The share of the checkpoints that had an interval. */
    public double withInterval() {
        return (double) intervals / checkpoints;
    }
}
