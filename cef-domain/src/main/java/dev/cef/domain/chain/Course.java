package dev.cef.domain.chain;

import dev.cef.domain.automaton.Dfa;
import java.util.BitSet;

/**
 * A pattern's automaton as it moves on a model's symbols.
 *
 * @param minterms each symbol's minterm; END, if the model has it, comes after these
 * @param closing the symbols that meet {@code until}
 */
public record Course(Dfa dfa, int[] minterms, BitSet closing) {
    /** Without END. */
    public int symbols() {
        return minterms.length;
    }

    public int next(int state, int symbol) {
        return dfa.next(state, minterms[symbol]);
    }
}
