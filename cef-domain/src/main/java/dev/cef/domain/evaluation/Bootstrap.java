package dev.cef.domain.evaluation;

import dev.cef.domain.engine.history.Outcomes;
import dev.cef.domain.packed.IntList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Draws one fold's held-out events again, with replacement. Neighbouring forecasts go together, so it draws whole units:
 * groups of episodes or, where those are few or one is very long, stretches of the fold.
 */
final class Bootstrap {
    private static final int MOST_GROUPS = 200;
    private static final int LEAST_EPISODES = 30;
    private static final int STRETCHES = 20;

    private final FoldScore fold;
    private final int units;

    /** For each judged forecast: its unit, and twice the number of its level, plus 1 if it was false. */
    private final IntList unitOf = new IntList();

    private final IntList cellOf = new IntList();

    /** By unit. */
    private final WaitErrors[] errors;

    private final double[] bits;
    private final double[] events;

    Bootstrap(FoldScore fold, EvaluationPlan plan) {
        this.fold = fold;
        Replay replay = fold.replay();
        Outcomes outcomes = replay.outcomes();
        int[] sizes = new int[outcomes.episodes()];
        IntStream.range(0, outcomes.size()).forEach(step -> sizes[outcomes.episode(step)]++);
        int[] present = IntStream.range(0, sizes.length)
                .filter(episode -> sizes[episode] > 0)
                .toArray();
        boolean byEpisode =
                present.length >= LEAST_EPISODES && Arrays.stream(sizes).allMatch(size -> size <= outcomes.size() / 5);
        units = byEpisode ? Math.min(MOST_GROUPS, present.length) : STRETCHES;
        errors = Collections.nCopies(units, WaitErrors.NONE).toArray(WaitErrors[]::new);
        bits = new double[units];
        events = new double[units];
        double[] falling = fold.ranking().levels().stream()
                .mapToDouble(level -> -level.probability())
                .toArray();
        for (int step = 0; step < outcomes.size(); step++) {
            int unit = byEpisode
                    ? Arrays.binarySearch(present, outcomes.episode(step)) % units
                    : (int) ((long) step * units / outcomes.size());
            if (replay.judged(step) && plan.band().has(outcomes, step)) {
                unitOf.add(unit);
                cellOf.add(
                        2 * Arrays.binarySearch(falling, -replay.probability(step)) + (replay.cameTrue(step) ? 0 : 1));
            }
            errors[unit] = replay.isCheckpoint(step, plan) ? errors[unit].plus(replay.error(step)) : errors[unit];
            bits[unit] += fold.costs().length == 0 ? Double.NaN : fold.costs()[step];
            events[unit] += outcomes.isEvent(step) ? 1 : 0;
        }
    }

    /** The fold as it might have been. Its bands stay, and its errors are those of all distances together. */
    FoldScore draw(Random random) {
        int[] drawn = random.ints(units, 0, units).toArray();
        int[] times = new int[units];
        Arrays.stream(drawn).forEach(unit -> times[unit]++);
        List<Ranking.Level> levels = fold.ranking().levels();
        long[] counts = new long[2 * levels.size()];
        for (int forecast = 0; forecast < unitOf.size(); forecast++) {
            counts[cellOf.get(forecast)] += times[unitOf.get(forecast)];
        }
        Ranking ranking = new Ranking(IntStream.range(0, levels.size())
                .filter(level -> counts[2 * level] + counts[2 * level + 1] > 0)
                .mapToObj(level ->
                        new Ranking.Level(levels.get(level).probability(), counts[2 * level], counts[2 * level + 1]))
                .toList());
        return new FoldScore(
                fold.model(),
                fold.replay(),
                ranking,
                fold.bands(),
                ranking.at(fold.confusion().threshold()),
                List.of(Arrays.stream(drawn).mapToObj(unit -> errors[unit]).reduce(WaitErrors.NONE, WaitErrors::plus)),
                Arrays.stream(drawn).mapToDouble(unit -> bits[unit]).sum()
                        / Arrays.stream(drawn).mapToDouble(unit -> events[unit]).sum(),
                fold.costs());
    }
}
