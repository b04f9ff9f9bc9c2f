package dev.cef.domain.learning.timing;

import static java.util.stream.Collectors.groupingBy;

import dev.cef.domain.learning.timing.StepTimes.Bucket;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Each pair of symbols' {@link Delay}. A rare pair leans on all steps to its next symbol, and those on all steps. */
final class Delays {
    /** Fewer steps than this are made up to it from the wider kind. */
    private static final double ENOUGH = 8;

    private record Pair(int last, int next) {}

    private final TimeGrid grid;
    private final Map<Pair, List<Bucket>> byPair;
    private final Map<Integer, List<Bucket>> byNext;
    private final Map<Integer, Survival> survivals = new HashMap<>();
    private final Map<Pair, Delay> ofPair = new HashMap<>();
    private final Map<Integer, Delay> ofNext = new HashMap<>();
    private final Delay any;

    Delays(StepTimes times, TimeGrid grid) {
        this.grid = grid;
        List<Bucket> steps = times.steps();
        byPair = steps.stream().collect(groupingBy(bucket -> new Pair(bucket.last(), bucket.next())));
        byNext = steps.stream().collect(groupingBy(Bucket::next));
        times.buckets().stream()
                .collect(groupingBy(Bucket::last))
                .forEach((last, buckets) -> survivals.put(last, Survival.of(buckets)));
        any = blend(steps, Bucket::count, null, grid);
    }

    /** Pairs that were never seen share one instance for each next symbol. */
    Delay of(int last, int next) {
        Delay wider = ofNext.computeIfAbsent(
                next, fresh -> blend(byNext.getOrDefault(next, List.of()), Bucket::count, any, grid));
        Pair pair = new Pair(last, next);
        List<Bucket> own = byPair.get(pair);
        Survival survival = survivals.get(last);
        if (own == null || survival == null) {
            return wider;
        }
        return ofPair.computeIfAbsent(
                pair,
                fresh -> blend(
                        own, bucket -> (double) bucket.count() * survival.weights()[bucket.number()], wider, grid));
    }

    /** The probability that any step follows this symbol. */
    double goesOn(int last) {
        Survival survival = survivals.get(last);
        return survival == null ? 1 : survival.goesOn();
    }

    private static Delay blend(
            List<Bucket> own, ToDoubleFunction<Bucket> weight, @Nullable Delay wider, TimeGrid grid) {
        double[] masses = new double[grid.points()];
        double share = wider == null
                ? 1
                : Math.min(1, own.stream().mapToDouble(Bucket::count).sum() / ENOUGH);
        double total = own.stream().mapToDouble(weight).sum();
        own.forEach(bucket -> Delay.spread(bucket, share * weight.applyAsDouble(bucket) / total, grid, masses));
        if (wider != null) {
            wider.addTo(masses, 1 - share);
        }
        return new Delay(masses);
    }
}
