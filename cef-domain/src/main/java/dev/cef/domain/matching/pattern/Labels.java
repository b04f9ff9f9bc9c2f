package dev.cef.domain.matching.pattern;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import dev.cef.domain.language.condition.Implication;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.syntax.Regex;
import dev.cef.domain.matching.alphabet.Minterms;
import dev.cef.domain.matching.automaton.Guards;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers a pattern's {@link Label}s as its automaton asks for them. */
final class Labels implements Guards {
    final List<Label> all = new ArrayList<>();
    final Minterms complemented;

    private final Map<Label, BitSet> guards = new HashMap<>();
    private final Map<String, Term> conditions;
    private final List<String> defined;
    private final Guards ofComplement;

    /** {@code conditions} are in the order of {@code define}. */
    Labels(
            Map<String, Term> conditions,
            List<String> insideComplement,
            List<Implication> implications,
            Limits limits,
            Text place) {
        this.conditions = conditions;
        defined = List.copyOf(conditions.keySet());
        complemented = new Minterms(
                insideComplement.stream()
                        .map(name -> requireNonNull(conditions.get(name)))
                        .toList(),
                implications,
                limits,
                place);
        ofComplement = new OfMinterms(complemented.size(), PatternTable.guards(insideComplement, complemented));
    }

    @Override
    public int size() {
        return all.size();
    }

    @Override
    public BitSet of(Regex.Atom atom) {
        Term condition = requireNonNull(conditions.get(atom.name()));
        return guard(
                atom.negated()
                        ? new Label("~" + atom.name(), null, defined.size(), condition, true, null)
                        : new Label(atom.name(), atom.name(), defined.indexOf(atom.name()), condition, false, null));
    }

    @Override
    public BitSet any() {
        return guard(new Label("any event", null, defined.size(), null, false, null));
    }

    @Override
    public Guards ofComplement() {
        return ofComplement;
    }

    @Override
    public BitSet fromComplement(BitSet minterms) {
        return guard(new Label("an event of the complement", null, defined.size(), null, false, minterms));
    }

    private BitSet guard(Label label) {
        return guards.computeIfAbsent(label, fresh -> {
            BitSet guard = new BitSet();
            guard.set(all.size());
            all.add(fresh);
            return guard;
        });
    }
}
