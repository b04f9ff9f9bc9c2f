package dev.cef.domain.evaluation;

import dev.cef.domain.matching.automaton.Dfa;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The states with low < distance <= high. A state's distance is its shortest walk to a match, over the longest such
 * walk.
 */
public record Band(double low, double high) {
    public static final Band ALL = new Band(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    /** From near to far. */
    public static final List<Band> FIFTHS = IntStream.range(0, 5)
            .mapToObj(i -> new Band(i / 5.0, (i + 1) / 5.0))
            .toList();

    BitSet states(Dfa dfa) {
        int[] walks = dfa.distances();
        double longest = Math.max(
                1,
                Arrays.stream(walks)
                        .filter(walk -> walk != Dfa.UNREACHABLE)
                        .max()
                        .orElse(1));
        BitSet states = new BitSet();
        for (int state = 0; state < walks.length; state++) {
            double distance = walks[state] == Dfa.UNREACHABLE ? Double.POSITIVE_INFINITY : walks[state] / longest;
            states.set(state, distance > low && distance <= high);
        }
        return states;
    }
}
