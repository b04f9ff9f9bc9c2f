package dev.cef.domain.evaluation.explain;

import dev.cef.domain.matching.automaton.Dfa;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.util.BitSet;
import java.util.stream.IntStream;

/** How near each state of a pattern's automaton is to a match, and what would bring it nearer. */
final class MatchProgress {
    private final Dfa dfa;
    private final SymbolNames names;
    private final int[] distances;

    MatchProgress(CompiledPattern pattern, SymbolNames names) {
        this.names = names;
        dfa = pattern.dfa();
        distances = dfa.distances();
    }

    /** The fewest steps to the next match, from a final state too. */
    int steps(int state) {
        int least = dfa.matchesAtEnd(state)
                ? 0
                : IntStream.range(0, dfa.minterms())
                        .map(minterm -> distances[dfa.next(state, minterm)])
                        .min()
                        .orElseThrow();
        return least == Dfa.UNREACHABLE ? least : least + 1;
    }

    /** The minterms that begin a shortest way to the next match. */
    BitSet wanted(int state) {
        int steps = steps(state);
        BitSet wanted = new BitSet();
        IntStream.range(0, dfa.minterms())
                .filter(minterm -> distances[dfa.next(state, minterm)] == steps - 1)
                .forEach(wanted::set);
        return wanted;
    }

    String wantedInWords(int state) {
        BitSet wanted = wanted(state);
        String end = "the episode's end";
        return wanted.isEmpty() ? end : names.guard(wanted) + (dfa.matchesAtEnd(state) ? " or " + end : "");
    }

    String describe(int state) {
        int steps = steps(state);
        return steps == Dfa.UNREACHABLE
                ? "no more matches in this episode"
                : steps + " to go, next " + wantedInWords(state);
    }
}
