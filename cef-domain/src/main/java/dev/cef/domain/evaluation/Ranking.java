package dev.cef.domain.evaluation;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How many true and false forecasts had each probability. A measure that these leave undefined is NaN. */
public final class Ranking {
    /** The forecasts of one probability. */
    public record Level(double probability, long trues, long falses) {}

    /** The forecasts in one tenth of the scale: their mean probability, and the share that came true. */
    public record Bin(long forecasts, double predicted, double observed) {}

    private static final int BINS = 10;

    private final List<Level> levels;
    private final long trues;
    private final long falses;

    /** In any order; equal probabilities are merged. */
    public Ranking(Stream<Level> all) {
        this(merge(all));
    }

    /** For levels that are distinct and not empty, the highest probability first. */
    Ranking(List<Level> levels) {
        this.levels = levels;
        trues = levels.stream().mapToLong(Level::trues).sum();
        falses = levels.stream().mapToLong(Level::falses).sum();
    }

    private static List<Level> merge(Stream<Level> all) {
        NavigableMap<Double, Level> merged = new TreeMap<>();
        all.filter(level -> level.trues() + level.falses() > 0)
                .forEach(level -> merged.merge(
                        level.probability(),
                        level,
                        (one, other) -> new Level(
                                one.probability(), one.trues() + other.trues(), one.falses() + other.falses())));
        return List.copyOf(merged.descendingMap().values());
    }

    public static Ranking pooled(Stream<Ranking> rankings) {
        return new Ranking(rankings.flatMap(ranking -> ranking.levels.stream()));
    }

    /** The highest probability first. */
    public List<Level> levels() {
        return levels;
    }

    public long forecasts() {
        return trues + falses;
    }

    public double baseRate() {
        return (double) trues / forecasts();
    }

    /** Exact: the chance that a true forecast ranks above a false one, ties counting half. */
    public double auc() {
        double above = 0;
        double pairs = 0;
        for (Level level : levels) {
            pairs += level.falses() * (above + level.trues() / 2.0);
            above += level.trues();
        }
        return pairs / trues / falses;
    }

    /** The area under the precision-recall curve, as a step function. */
    public double averagePrecision() {
        List<Confusion> curve = curve();
        return IntStream.range(0, levels.size())
                        .mapToDouble(i -> levels.get(i).trues() * curve.get(i).precision())
                        .sum()
                / trues;
    }

    public double brier() {
        return levels.stream()
                        .mapToDouble(level -> level.trues() * Math.pow(1 - level.probability(), 2)
                                + level.falses() * Math.pow(level.probability(), 2))
                        .sum()
                / forecasts();
    }

    /** The expected calibration error, over ten bins of equal width. */
    public double ece() {
        return calibration().stream()
                        .mapToDouble(bin -> bin.forecasts() * Math.abs(bin.predicted() - bin.observed()))
                        .sum()
                / forecasts();
    }

    /** The bins that hold any forecast, the lowest first. */
    public List<Bin> calibration() {
        long[] counts = new long[BINS];
        double[] predicted = new double[BINS];
        double[] observed = new double[BINS];
        for (Level level : levels) {
            int bin = Math.min(BINS - 1, (int) (level.probability() * BINS));
            counts[bin] += level.trues() + level.falses();
            predicted[bin] += level.probability() * (level.trues() + level.falses());
            observed[bin] += (double) level.trues();
        }
        return IntStream.range(0, BINS)
                .filter(bin -> counts[bin] > 0)
                .mapToObj(bin -> new Bin(counts[bin], predicted[bin] / counts[bin], observed[bin] / counts[bin]))
                .toList();
    }

    public Confusion at(double threshold) {
        List<Level> positive = levels.stream()
                .takeWhile(level -> level.probability() >= threshold)
                .toList();
        return confusion(
                threshold,
                positive.stream().mapToLong(Level::trues).sum(),
                positive.stream().mapToLong(Level::falses).sum());
    }

    /** With each level as the threshold: the points of the ROC and the precision-recall curve. */
    public List<Confusion> curve() {
        List<Confusion> curve = new ArrayList<>();
        long right = 0;
        long wrong = 0;
        for (Level level : levels) {
            right += level.trues();
            wrong += level.falses();
            curve.add(confusion(level.probability(), right, wrong));
        }
        return curve;
    }

    private Confusion confusion(double threshold, long right, long wrong) {
        return new Confusion(threshold, right, wrong, trues - right, falses - wrong);
    }
}
