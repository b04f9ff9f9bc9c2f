package dev.cef.domain.learning.training;

import dev.cef.domain.learning.chain.SymbolDfa;
import dev.cef.domain.learning.timing.StepTimes;
import java.util.Arrays;

/** Counts how long a history's steps took, and how long its open episodes had been silent when their stretch ended. */
final class StepCounter {
    private static final int NONE = -1;

    private StepCounter() {}

    static StepTimes count(SymbolHistory history, SymbolDfa automaton) {
        StepTimes times = new StepTimes();
        int[] lasts = new int[history.episodes()];
        long[] since = new long[history.episodes()];
        Arrays.fill(lasts, NONE);
        history.blocks().forEach(block -> count(block, lasts, since, times));
        for (int episode = 0; episode < lasts.length; episode++) {
            int last = lasts[episode];
            if (last != NONE && !automaton.ends(last)) {
                times.count(last, StepTimes.SILENCE, StepTimes.between(since[episode], history.knownUntil(episode)));
            }
        }
        return times;
    }

    /** For each episode, {@code lasts} and {@code since} hold its latest symbol and time. */
    private static void count(StepBlock block, int[] lasts, long[] since, StepTimes times) {
        int[] before = new int[block.size()];
        int[] after = new int[block.size()];
        long[] nanos = new long[block.size()];
        int steps = 0;
        for (int i = 0; i < before.length; i++) {
            int episode = block.episodes()[i];
            if (lasts[episode] != NONE) {
                before[steps] = lasts[episode];
                after[steps] = block.symbols()[i];
                nanos[steps++] = StepTimes.between(since[episode], block.times()[i]);
            }
            lasts[episode] = block.symbols()[i];
            since[episode] = block.times()[i];
        }
        times.count(before, after, nanos, steps);
    }
}
