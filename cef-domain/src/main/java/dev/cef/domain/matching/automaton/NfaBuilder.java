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
    private final Guards guards;
    private final WorkLimit workLimit;
    private final Nfa nfa;

    private final IdentityHashMap<Regex, Dfa> complemented = new IdentityHashMap<>();

    NfaBuilder(Guards guards, WorkLimit workLimit) {
        this.guards = guards;
        this.workLimit = workLimit;
        nfa = new Nfa(workLimit);
    }

    Nfa nfa() {
        return nfa;
    }

    /** Gives the first node of a whole pattern. */
    int entry(Regex pattern) {
        int entry = build(pattern, Nfa.ACCEPT);
        Nfa.Reach start = nfa.reachAtStart(entry);
        if (start.accepts()) {
            throw pattern.span()
                    .error(
                            "the pattern fits the empty run, so it would match everywhere; make at least one step required, as with + for *");
        } else if (start.acceptsAtTimeout()) {
            throw pattern.span()
                    .error(
                            "timeout() needs an event before it, at which its window starts; make at least one step required");
        }
        return entry;
    }

    private int build(Regex regex, int next) {
        workLimit.spend(10);
        if (regex instanceof Regex.Atom atom) {
            return nfa.atom(guards.of(atom), next);
        } else if (regex instanceof Regex.Any) {
            return nfa.atom(guards.any(), next);
        } else if (regex instanceof Regex.Timeout) {
            return nfa.timeout();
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
        int minterms = guards.ofComplement().size();
        Dfa dfa = complemented.get(body);
        if (dfa == null) {
            NfaBuilder inner = new NfaBuilder(guards.ofComplement(), workLimit);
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
            edges.forEach((target, guard) -> options.add(nfa.atom(guards.fromComplement(guard), base + target)));
            if (!dfa.matches(state)) {
                options.add(next);
            }
            nfa.redirect(base + state, options.toArray());
        }
        return base;
    }
}
