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
        NfaBuilder builder = new NfaBuilder(minterms, guards, workLimit);
        int entry = builder.build(pattern, Nfa.ACCEPT);
        if (builder.nfa().reachAtStart(entry).accepts()) {
            throw pattern.span()
                    .error(
                            "the pattern fits the empty run, so it would match everywhere; make at least one step required, as with + for *");
        }
        return Minimiser.minimise(Determiniser.streaming(builder.nfa(), entry, matching, minterms, workLimit));
    }
}
