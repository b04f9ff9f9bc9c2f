package dev.cef.domain.learning.adapt;

import dev.cef.domain.fault.LimitException;
import dev.cef.domain.learning.markov.PredictionTree;
import dev.cef.domain.learning.model.TableForecaster;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Compares rebuilt models with the one in use, by log-loss on the latest epochs, which none of them has seen. One
 * candidate has all counts, decayed by age; two more give almost no weight to what came before the suspected change. A
 * comparison changes no state, so it may run on any thread, and again after a restart.
 *
 * @param epochs the latest epochs, oldest first
 * @param now how many epochs there have been
 * @param onset the epoch in which the stream may have changed
 * @param recovering whether a change is already proven, so that any gain will do
 */
record ModelComparison(
        Rebuilder rebuilder,
        ChiSquareTail tail,
        PredictionTree inUse,
        List<Epoch> epochs,
        long now,
        long onset,
        boolean recovering) {
    /** {@code lead} is its gain in log-likelihood over the model in use, in standard errors. */
    record Winner(WindowCounts counts, TableForecaster forecaster, double lead) {}

    private record Candidate(WindowCounts counts, double gain, double lead) {}

    static final int EPOCHS_PER_HALF_LIFE = 5;
    private static final double LEAD_TO_WIN = 2;
    private static final int MOST_HELD_OUT = 4;
    /** The weight of counts from before a change: rare contexts keep an estimate, and common ones follow new counts. */
    private static final double WEIGHT_BEFORE_CHANGE = 0.01;
    /** After so many half-lives the trained counts are dropped. */
    private static final int PRIOR_HALF_LIVES = 10;

    private static final double LEAST_PROBABILITY = 1e-9;

    /** The share of its weight that a count keeps after {@code age} epochs. */
    static double decay(long age) {
        return StrictMath.pow(0.5, (double) age / EPOCHS_PER_HALF_LIFE);
    }

    Optional<Winner> run() {
        long firstHeldOut = now - (recovering ? 1 : Math.max(1, Math.min(MOST_HELD_OUT, (now - onset) / 2)));
        long steps = (now - firstHeldOut) * epoch(firstHeldOut).steps().length;
        WindowCounts heldOut = new WindowCounts((int) Math.min(rebuilder.prior().size(), steps));
        for (long epoch = firstHeldOut; epoch < now; epoch++) {
            epoch(epoch).addTo(heldOut);
        }
        if (!recovering && !GoodnessOfFit.fitsBadly(inUse, heldOut, rebuilder.windows(), rebuilder.order(), tail)) {
            return Optional.empty();
        }
        double[] baseline = logLikelihoods(inUse, heldOut);
        return candidates(firstHeldOut).stream()
                .flatMap(counts -> withinLimits(() -> score(counts, heldOut, baseline)))
                .filter(candidate -> candidate.lead() > (recovering ? 0 : LEAD_TO_WIN))
                .sorted(Comparator.comparingDouble(Candidate::gain).reversed())
                .flatMap(best ->
                        withinLimits(() -> new Winner(best.counts(), rebuilder.forecaster(best.counts()), best.lead())))
                .findFirst();
    }

    /** The built value, or nothing if the model is over a limit: such a candidate is left out. */
    private static <T> Stream<T> withinLimits(Supplier<T> building) {
        try {
            return Stream.of(building.get());
        } catch (LimitException tooLarge) {
            return Stream.empty();
        }
    }

    /** The onset's own epoch may lie mostly on either side of the change, so both are tried. */
    private List<WindowCounts> candidates(long firstHeldOut) {
        WindowCounts before = new WindowCounts();
        WindowCounts during = new WindowCounts();
        WindowCounts after = new WindowCounts();
        if (firstHeldOut < PRIOR_HALF_LIVES * EPOCHS_PER_HALF_LIFE) {
            // However long training was, it weighs no more than an endless stream would.
            double steady = epochs.get(0).steps().length / (1 - decay(1));
            before.addAll(
                    rebuilder.prior(), Math.min(1, steady / rebuilder.prior().total()) * decay(firstHeldOut));
        }
        for (long epoch = now - epochs.size(); epoch < firstHeldOut; epoch++) {
            (epoch < onset ? before : epoch == onset ? during : after)
                    .addAll(epoch(epoch).counts(), decay(firstHeldOut - 1 - epoch));
        }
        List<WindowCounts> candidates = new ArrayList<>();
        for (int forgotten = 0; forgotten <= (after.size() == 0 ? 1 : 2); forgotten++) {
            WindowCounts counts = new WindowCounts(before.size());
            counts.addAll(before, forgotten > 0 ? WEIGHT_BEFORE_CHANGE : 1);
            counts.addAll(during, forgotten > 1 ? WEIGHT_BEFORE_CHANGE : 1);
            counts.addAll(after, 1);
            candidates.add(counts);
        }
        return candidates;
    }

    private Epoch epoch(long number) {
        return epochs.get((int) (number - now + epochs.size()));
    }

    private Candidate score(WindowCounts counts, WindowCounts heldOut, double[] baseline) {
        double[] own = logLikelihoods(rebuilder.tree(counts), heldOut);
        double gain = 0;
        double squares = 0;
        for (int i = 0; i < own.length; i++) {
            double difference = own[i] - baseline[i];
            gain += heldOut.weight(i) * difference;
            squares += heldOut.weight(i) * difference * difference;
        }
        // A variance of at least 1 keeps a tiny gain on a deterministic stream from looking significant.
        return new Candidate(counts, gain, gain / Math.sqrt(Math.max(1, squares - gain * gain / heldOut.total())));
    }

    private double[] logLikelihoods(PredictionTree tree, WindowCounts heldOut) {
        PackedWindows windows = rebuilder.windows();
        double[] logs = new double[heldOut.size()];
        for (int i = 0; i < logs.length; i++) {
            long window = heldOut.window(i);
            double probability = tree.deepest(windows.context(window)).probability(windows.newest(window));
            logs[i] = StrictMath.log(Math.max(LEAST_PROBABILITY, probability));
        }
        return logs;
    }
}
