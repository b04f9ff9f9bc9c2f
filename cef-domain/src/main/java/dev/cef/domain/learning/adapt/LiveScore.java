package dev.cef.domain.learning.adapt;

import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import java.util.Arrays;

/** The Brier score and the calibration error of forecasts whose outcome is known. Older ones weigh less. */
final class LiveScore {
    private static final int BINS = 10;

    /** For each bin of probabilities, the sum of the forecasts minus the number that came true. */
    private final double[] errorSums = new double[BINS];

    private double squaredErrors;
    private double weight;
    private long count;

    void add(double probability, boolean matched) {
        double error = probability - (matched ? 1 : 0);
        errorSums[Math.min(BINS - 1, (int) (probability * BINS))] += error;
        squaredErrors += error * error;
        weight++;
        count++;
    }

    void decay(double factor) {
        Arrays.setAll(errorSums, bin -> errorSums[bin] * factor);
        squaredErrors *= factor;
        weight *= factor;
    }

    long count() {
        return count;
    }

    double brier() {
        return weight == 0 ? 0 : squaredErrors / weight;
    }

    double ece() {
        return weight == 0 ? 0 : Arrays.stream(errorSums).map(Math::abs).sum() / weight;
    }

    void write(Packer out) {
        out.count(count).number(weight).number(squaredErrors);
        Arrays.stream(errorSums).forEach(out::number);
    }

    void read(Unpacker in) {
        count = in.count();
        weight = in.number();
        squaredErrors = in.number();
        Arrays.setAll(errorSums, bin -> in.number());
    }
}
