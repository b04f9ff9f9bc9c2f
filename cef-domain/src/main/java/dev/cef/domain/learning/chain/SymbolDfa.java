package dev.cef.domain.learning.chain;

import dev.cef.domain.matching.alphabet.Alphabet;
import dev.cef.domain.matching.automaton.Dfa;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A pattern's automaton as it moves on a model's symbols.
 *
 * @param minterms each symbol's minterm; END, if the model has it, comes after these
 * @param closing the symbols that meet {@code until}
 */
public record SymbolDfa(Dfa dfa, int[] minterms, BitSet closing) {
    public static SymbolDfa of(CompiledPattern pattern, Alphabet alphabet) {
        int[] minterms = alphabet.minterms();
        BitSet closing = new BitSet();
        IntStream.range(0, minterms.length)
                .filter(symbol -> pattern.closes(minterms[symbol]))
                .forEach(closing::set);
        return new SymbolDfa(pattern.dfa(), minterms, closing);
    }

    /** Without END. */
    public int symbols() {
        return minterms.length;
    }

    /** Else it is END. */
    public boolean isEvent(int symbol) {
        return symbol < symbols();
    }

    /** Whether no step of the episode comes after this symbol. */
    public boolean ends(int symbol) {
        return !isEvent(symbol) || closing.get(symbol);
    }

    public int next(int state, int symbol) {
        return dfa.next(state, minterms[symbol]);
    }
}
