package dev.cef.domain.matching.automaton;

import dev.cef.domain.language.syntax.Regex;
import java.util.BitSet;

/** What the atoms of an automaton take, as sets of small numbers: minterms for a table, or labels for partial matches. */
public interface Guards {
    int size();

    BitSet of(Regex.Atom atom);

    BitSet any();

    /** The minterms over which the inside of a {@code complement} is made deterministic. */
    default Guards ofComplement() {
        return this;
    }

    /** The guard that takes these of the minterms of {@link #ofComplement}. */
    default BitSet fromComplement(BitSet minterms) {
        return minterms;
    }

    /** Guards that are sets of minterms. */
    record OfMinterms(int size, java.util.function.Function<Regex.Atom, BitSet> atoms, BitSet any) implements Guards {
        public OfMinterms(int size, java.util.function.Function<Regex.Atom, BitSet> atoms) {
            this(size, atoms, new BitSet());
            any.set(0, size);
        }

        @Override
        public BitSet of(Regex.Atom atom) {
            return atoms.apply(atom);
        }
    }
}
