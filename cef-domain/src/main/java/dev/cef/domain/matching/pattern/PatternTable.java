package dev.cef.domain.matching.pattern;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.condition.Implication;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.language.syntax.Regex;
import dev.cef.domain.matching.alphabet.Minterms;
import dev.cef.domain.matching.automaton.Automata;
import dev.cef.domain.matching.automaton.Dfa;
import dev.cef.domain.packed.Fingerprint;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A pattern as a deterministic automaton over the minterms of its conditions: the fastest way to match it. */
public record PatternTable(Minterms minterms, Dfa dfa) {
    /** {@code tests} are the conditions of these names, and then any {@code until}. */
    static PatternTable of(
            PatternDefinition definition,
            Regex pattern,
            List<String> names,
            List<Term> tests,
            List<Implication> implications,
            Limits limits) {
        Minterms minterms = new Minterms(tests, implications, limits, definition.pattern());
        return new PatternTable(
                minterms,
                Automata.compile(pattern, definition.matching(), minterms.size(), guards(names, minterms), limits));
    }

    /** The minterms at which each atom fits. */
    static java.util.function.Function<Regex.Atom, BitSet> guards(List<String> names, Minterms minterms) {
        Map<String, BitSet> holding = new HashMap<>();
        Map<String, BitSet> others = new HashMap<>();
        for (int condition = 0; condition < names.size(); condition++) {
            BitSet where = minterms.where(condition);
            BitSet elsewhere = (BitSet) where.clone();
            elsewhere.flip(0, minterms.size());
            holding.put(names.get(condition), where);
            others.put(names.get(condition), elsewhere);
        }
        return atom -> requireNonNull((atom.negated() ? others : holding).get(atom.name()));
    }

    /** Adds the automaton to a fingerprint that is stored. */
    Fingerprint addTo(Fingerprint before) {
        Fingerprint all = before;
        for (int state = 0; state < dfa.states(); state++) {
            all = all.with((dfa.matches(state) ? 1 : 0) + (dfa.matchesAtEnd(state) ? 2 : 0));
            for (int minterm = 0; minterm < dfa.minterms(); minterm++) {
                all = all.with(dfa.next(state, minterm));
            }
        }
        return all;
    }
}
