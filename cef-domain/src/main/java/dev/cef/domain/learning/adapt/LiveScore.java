package dev.cef.domain.learning.adapt;

import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import java.util.Arrays;

/** The Brier score and the calibration error of forecasts whose outcome is known, older ones fading. */
final class LiveScore {
    private static final int BINS = 10;

    /** For each bin of probabilities, what was forecast less what came. */
    private final double[] excess = new double[BINS];

    private double squares;
    private double weight;
    private long count;

    void add(double probability, boolean matched) {
        double error = probability - (matched ? 1 : 0);
        excess[Math.min(BINS - 1, (int) (probability * BINS))] += error;
        squares += error * error;
        weight++;
        count++;
    }

    void fade(double factor) {
        Arrays.setAll(excess, bin -> excess[bin] * factor);
        squares *= factor;
        weight *= factor;
    }

    long count() {
        return count;
    }

    double brier() {
        return weight == 0 ? 0 : squares / weight;
    }

    double ece() {
        return weight == 0 ? 0 : Arrays.stream(excess).map(Math::abs).sum() / weight;
    }

    void write(Packer out) {
        out.count(count).number(weight).number(squares);
        Arrays.stream(excess).forEach(out::number);
    }

    void read(Unpacker in) {
        count = in.count();
        weight = in.number();
        squares = in.number();
        Arrays.setAll(excess, bin -> in.number());
    }
}
