package dev.cef.domain.monitor;

import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Sums over forecasts whose outcome is known, from which the measures of {@code cef evaluate} follow. A measure that they leave
 * undefined is NaN. The promised measures are those that the same forecasts would have if their probabilities were right.
 */
public final class OutcomeTally {
    private static final int BINS = 10;

    /** Places in {@link #sums}, which is stored: add new ones at the end. The first three have a place for each bin. */
    private static final int COUNT = 0;

    private static final int PREDICTED = BINS;
    private static final int OBSERVED = 2 * BINS;
    private static final int SQUARED_ERROR = 3 * BINS;
    private static final int VARIANCE = SQUARED_ERROR + 1;
    private static final int POSITIVES = SQUARED_ERROR + 2;
    private static final int POSITIVES_PREDICTED = SQUARED_ERROR + 3;
    private static final int POSITIVES_OBSERVED = SQUARED_ERROR + 4;
    private static final int MATCHES = SQUARED_ERROR + 5;
    private static final int ANNOUNCED = SQUARED_ERROR + 6;
    private static final int LEAD_EVENTS = SQUARED_ERROR + 7;
    private static final int LEAD_SECONDS = SQUARED_ERROR + 8;

    /** The forecasts in one tenth of the scale: their mean probability, and the share that came true. */
    public record Tenth(long forecasts, double predicted, double observed) {}

    private final double[] sums = new double[LEAD_SECONDS + 1];

    void add(double probability, boolean positive, boolean cameTrue) {
        int bin = Math.min(BINS - 1, (int) (probability * BINS));
        double outcome = cameTrue ? 1 : 0;
        sums[COUNT + bin]++;
        sums[PREDICTED + bin] += probability;
        sums[OBSERVED + bin] += outcome;
        sums[SQUARED_ERROR] += (probability - outcome) * (probability - outcome);
        sums[VARIANCE] += probability * (1 - probability);
        if (positive) {
            sums[POSITIVES]++;
            sums[POSITIVES_PREDICTED] += probability;
            sums[POSITIVES_OBSERVED] += outcome;
        }
    }

    void addMatch() {
        sums[MATCHES]++;
    }

    /** For a match that a positive forecast announced so far ahead. */
    void addLead(long events, double seconds) {
        sums[ANNOUNCED]++;
        sums[LEAD_EVENTS] += (double) events;
        sums[LEAD_SECONDS] += seconds;
    }

    /** A new tally of what was added after the earlier one was copied. */
    public OutcomeTally since(OutcomeTally earlier) {
        OutcomeTally rest = new OutcomeTally();
        Arrays.setAll(rest.sums, place -> Math.max(0, sums[place] - earlier.sums[place]));
        return rest;
    }

    OutcomeTally copy() {
        return since(new OutcomeTally());
    }

    public long scored() {
        return (long) total(COUNT);
    }

    public long positives() {
        return (long) sums[POSITIVES];
    }

    public double brier() {
        return sums[SQUARED_ERROR] / total(COUNT);
    }

    /** The expected calibration error, over ten bins of equal width. */
    public double ece() {
        double error = 0;
        for (int bin = 0; bin < BINS; bin++) {
            error += Math.abs(sums[PREDICTED + bin] - sums[OBSERVED + bin]);
        }
        return error / total(COUNT);
    }

    public double precision() {
        return sums[POSITIVES_OBSERVED] / sums[POSITIVES];
    }

    public double recall() {
        return sums[POSITIVES_OBSERVED] / total(OBSERVED);
    }

    /** The share of matches that a positive forecast announced. */
    public double announced() {
        return sums[ANNOUNCED] / sums[MATCHES];
    }

    public double leadEvents() {
        return sums[LEAD_EVENTS] / sums[ANNOUNCED];
    }

    public double leadSeconds() {
        return sums[LEAD_SECONDS] / sums[ANNOUNCED];
    }

    public double promisedBrier() {
        return sums[VARIANCE] / total(COUNT);
    }

    public double promisedPrecision() {
        return sums[POSITIVES_PREDICTED] / sums[POSITIVES];
    }

    public double promisedRecall() {
        return sums[POSITIVES_PREDICTED] / total(PREDICTED);
    }

    /** Those that hold any forecast, the lowest first. */
    public List<Tenth> calibration() {
        return IntStream.range(0, BINS)
                .filter(bin -> sums[COUNT + bin] > 0)
                .mapToObj(bin -> new Tenth(
                        (long) sums[COUNT + bin],
                        sums[PREDICTED + bin] / sums[COUNT + bin],
                        sums[OBSERVED + bin] / sums[COUNT + bin]))
                .toList();
    }

    void write(Packer out) {
        out.count(sums.length);
        Arrays.stream(sums).forEach(out::number);
    }

    static OutcomeTally read(Unpacker in) {
        OutcomeTally tally = new OutcomeTally();
        int count = in.below(tally.sums.length + 1);
        for (int place = 0; place < count; place++) {
            tally.sums[place] = in.number();
        }
        return tally;
    }

    private double total(int first) {
        double total = 0;
        for (int bin = 0; bin < BINS; bin++) {
            total += sums[first + bin];
        }
        return total;
    }
}
