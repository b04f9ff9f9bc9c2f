package dev.cef.domain.learning.adapt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.learning.markov.CounterSuffixTree;
import dev.cef.domain.learning.markov.Learner;
import dev.cef.domain.learning.markov.PredictionTree;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GoodnessOfFitTest {
    private static final int ORDER = 10;
    private static final PackedWindows WINDOWS = PackedWindows.over(2);
    private static final PredictionTree COIN = coin();

    @Test
    void aTreeRarelyFailsOnItsOwnSource() {
        assertThat(IntStream.range(0, 100).filter(seed -> fitsBadly(seed, 0.5))).hasSizeLessThan(15);
    }

    /** The 1,024 longest contexts have too few steps each to show it; their sums do. */
    @Test
    void aSlightBiasShowsInTheShortContexts() {
        assertThat(IntStream.range(0, 100).filter(seed -> fitsBadly(seed, 0.55)))
                .hasSizeGreaterThan(95);
    }

    private static boolean fitsBadly(int seed, double repeating) {
        Random random = new Random(seed);
        WindowCounts counts = new WindowCounts();
        long window = 0;
        int symbol = 0;
        for (int step = 0; step < 4_000; step++) {
            symbol = random.nextDouble() < repeating ? symbol : 1 - symbol;
            window = WINDOWS.push(window, symbol) & WINDOWS.mask(ORDER + 1);
            counts.add(window, 1);
        }
        return GoodnessOfFit.fitsBadly(COIN, counts, WINDOWS, ORDER, ChiSquareTail.EXACT);
    }

    private static PredictionTree coin() {
        CounterSuffixTree counts = new CounterSuffixTree(0);
        counts.add(new int[0], 0, 1_000);
        counts.add(new int[0], 1, 1_000);
        return PredictionTree.learn(counts, 2, 0, Learner.of(ModelSettings.STANDARD, 2));
    }
}
