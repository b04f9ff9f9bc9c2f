package dev.cef.domain.matching.automaton;

import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.syntax.MatchRules;
import dev.cef.domain.language.syntax.Regex;
import java.util.BitSet;

/** The way from a pattern to its automaton: expression, NFA, streaming DFA, minimal DFA. */
public final class Automata {
    private Automata() {}

    /**
     * The pattern's atoms must all name conditions.
     *
     * @param guards the minterms at which an atom fits
     */
    public static Dfa compile(
            Regex pattern,
            MatchRules matching,
            int minterms,
            java.util.function.Function<Regex.Atom, BitSet> guards,
            Limits limits) {
        WorkLimit workLimit = new WorkLimit(limits, pattern.span().place());
        NfaBuilder builder = new NfaBuilder(new Guards.OfMinterms(minterms, guards), workLimit);
        int entry = builder.entry(pattern);
        return Minimiser.minimise(Determiniser.streaming(builder.nfa(), entry, matching, minterms, workLimit));
    }

    /** The pattern as partial matches go through it. Each of these guards must be a single label. */
    public static Positions positions(Regex pattern, Guards labels, Limits limits) {
        NfaBuilder builder =
                new NfaBuilder(labels, new WorkLimit(limits, pattern.span().place()));
        int entry = builder.entry(pattern);
        return new Positions(builder.nfa(), entry);
    }
}
