package dev.cef.domain.matching.automaton;

import dev.cef.domain.packed.IntList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * A complete deterministic automaton over minterms, as a flat table. State 0 is where an episode starts. Those that
 * {@link Automata} gives out are minimal and numbered breadth first, so one pattern always has the same numbers.
 */
public final class Dfa {
    /** The {@link #distances distance} of a state from which no match can come. */
    public static final int UNREACHABLE = Integer.MAX_VALUE;

    private final int states;
    private final int minterms;
    private final int[] next;
    private final BitSet matches;
    private final BitSet matchesAtEnd;

    Dfa(int minterms, int[] next, BitSet matches, BitSet matchesAtEnd) {
        this.states = next.length / minterms;
        this.minterms = minterms;
        this.next = next;
        this.matches = matches;
        this.matchesAtEnd = matchesAtEnd;
    }

    public int states() {
        return states;
    }

    public int minterms() {
        return minterms;
    }

    public int next(int state, int minterm) {
        return next[state * minterms + minterm];
    }

    /** Whether the state is final: the event that led to it completed a match. */
    public boolean matches(int state) {
        return matches.get(state);
    }

    /** Whether an episode that ends in this state completes a match on {@code $}. */
    public boolean matchesAtEnd(int state) {
        return matchesAtEnd.get(state);
    }

    public boolean usesEnd() {
        return !matchesAtEnd.isEmpty();
    }

    public boolean canMatch() {
        return !matches.isEmpty() || usesEnd();
    }

    /** Each state's shortest walk to a match, the episode's end counting as a step. */
    public int[] distances() {
        int[] distances = new int[states];
        Arrays.fill(distances, UNREACHABLE);
        IntList queue = new IntList();
        matches.stream().forEach(state -> reach(state, 0, distances, queue));
        matchesAtEnd.stream().forEach(state -> reach(state, 1, distances, queue));
        Predecessors predecessors = new Predecessors(this);
        for (int head = 0; head < queue.size(); head++) {
            int state = queue.get(head);
            for (int edge = predecessors.first(state, 0); edge < predecessors.first(state + 1, 0); edge++) {
                reach(predecessors.source(edge), distances[state] + 1, distances, queue);
            }
        }
        return distances;
    }

    private static void reach(int state, int distance, int[] distances, IntList queue) {
        if (distances[state] == UNREACHABLE) {
            distances[state] = distance;
            queue.add(state);
        }
    }
}
