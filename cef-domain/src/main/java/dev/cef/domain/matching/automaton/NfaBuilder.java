package dev.cef.domain.matching.automaton;

import dev.cef.domain.language.syntax.Regex;
import dev.cef.domain.packed.IntList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Builds a pattern's nodes back to front: each piece is given the node that follows it, and gives its own first. */
final class NfaBuilder {
    private final int minterms;
    private final java.util.function.Function<Regex.Atom, BitSet> guards;
    private final WorkLimit workLimit;
    private final Nfa nfa;
    private final BitSet all = new BitSet();
    private final IdentityHashMap<Regex, Dfa> complemented = new IdentityHashMap<>();

    NfaBuilder(int minterms, java.util.function.Function<Regex.Atom, BitSet> guards, WorkLimit workLimit) {
        this.minterms = minterms;
        this.guards = guards;
        this.workLimit = workLimit;
        nfa = new Nfa(workLimit);
        all.set(0, minterms);
    }

    Nfa nfa() {
        return nfa;
    }

    int build(Regex regex, int next) {
        workLimit.spend(10);
        if (regex instanceof Regex.Atom atom) {
            return nfa.atom(guards.apply(atom), next);
        } else if (regex instanceof Regex.Any) {
            return nfa.atom(all, next);
        } else if (regex instanceof Regex.Anchor anchor) {
            return nfa.anchor(anchor.start(), next);
        } else if (regex instanceof Regex.Sequence sequence) {
            int first = next;
            for (int step = sequence.steps().size() - 1; step >= 0; step--) {
                first = build(sequence.steps().get(step), first);
            }
            return first;
        } else if (regex instanceof Regex.Choice choice) {
            int[] firsts = new int[choice.options().size()];
            for (int option = 0; option < firsts.length; option++) {
                firsts[option] = build(choice.options().get(option), next);
            }
            return nfa.fork(firsts);
        } else if (regex instanceof Regex.Repeat repeat) {
            return repeat(repeat, next);
        } else if (regex instanceof Regex.Permute permute) {
            return permute(permute.members(), next);
        }
        return complement(((Regex.Complement) regex).body(), next);
    }

    /** Optional copies nest, as in {@code (a (a a?)?)?}, so that a node knows how many may still come. */
    private int repeat(Regex.Repeat repeat, int next) {
        int first = next;
        int required = repeat.least();
        if (repeat.most() == Regex.UNBOUNDED) {
            int loop = nfa.fork();
            int body = build(repeat.body(), loop);
            nfa.redirect(loop, body, next);
            first = required > 0 ? body : loop;
            required--;
        }
        int family = nfa.size();
        for (int copy = repeat.least(); copy < repeat.most(); copy++) {
            first = nfa.fork(build(repeat.body(), first), next);
            nfa.join(first, family);
        }
        for (int copy = 0; copy < required; copy++) {
            first = build(repeat.body(), first);
        }
        return first;
    }

    /** One node for each set of members still to come: 2^n of them, not n!. */
    private int permute(List<Regex> members, int next) {
        workLimit.states(1L << Math.min(members.size(), Integer.SIZE));
        int[] firsts = new int[1 << members.size()];
        firsts[0] = next;
        for (int left = 1; left < firsts.length; left++) {
            IntList options = new IntList();
            for (int member = 0; member < members.size(); member++) {
                if ((left >> member & 1) == 1) {
                    options.add(build(members.get(member), firsts[left & ~(1 << member)]));
                }
            }
            firsts[left] = nfa.fork(options.toArray());
        }
        return firsts[firsts.length - 1];
    }

    /** The body's own deterministic automaton, left wherever it does not accept. */
    private int complement(Regex body, int next) {
        Dfa dfa = complemented.get(body);
        if (dfa == null) {
            NfaBuilder inner = new NfaBuilder(minterms, guards, workLimit);
            int entry = inner.build(body, Nfa.ACCEPT);
            dfa = Minimiser.minimise(Determiniser.wholeRuns(inner.nfa, entry, minterms, workLimit));
            complemented.put(body, dfa);
        }
        workLimit.spend(10L * dfa.states() * minterms);
        int base = nfa.size();
        for (int state = 0; state < dfa.states(); state++) {
            nfa.fork();
        }
        for (int state = 0; state < dfa.states(); state++) {
            Map<Integer, BitSet> edges = new TreeMap<>();
            for (int minterm = 0; minterm < minterms; minterm++) {
                edges.computeIfAbsent(dfa.next(state, minterm), target -> new BitSet())
                        .set(minterm);
            }
            IntList options = new IntList();
            edges.forEach((target, guard) -> options.add(nfa.atom(guard, base + target)));
            if (!dfa.matches(state)) {
                options.add(next);
            }
            nfa.redirect(base + state, options.toArray());
        }
        return base;
    }
}
