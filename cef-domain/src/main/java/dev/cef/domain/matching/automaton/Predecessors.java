package dev.cef.domain.matching.automaton;

/** An automaton's edges, sorted by their target and then their minterm. */
final class Predecessors {
    private final int minterms;
    private final int[] firsts;
    private final int[] sources;

    Predecessors(Dfa dfa) {
        minterms = dfa.minterms();
        sources = new int[dfa.states() * minterms];
        firsts = new int[sources.length + 1];
        for (int edge = 0; edge < sources.length; edge++) {
            firsts[group(dfa, edge)]++;
        }
        for (int group = 1; group < firsts.length; group++) {
            firsts[group] += firsts[group - 1];
        }
        for (int edge = 0; edge < sources.length; edge++) {
            sources[--firsts[group(dfa, edge)]] = edge / minterms;
        }
    }

    /** The first edge into a state by a minterm. They end where those of the next minterm begin. */
    int first(int state, int minterm) {
        return firsts[state * minterms + minterm];
    }

    int source(int edge) {
        return sources[edge];
    }

    private int group(Dfa dfa, int edge) {
        return dfa.next(edge / minterms, edge % minterms) * minterms + edge % minterms;
    }
}
