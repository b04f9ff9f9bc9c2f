package dev.cef.domain.matching.automaton;

import dev.cef.domain.language.syntax.AfterMatch;
import dev.cef.domain.language.syntax.MatchRules;
import dev.cef.domain.language.syntax.Selection;
import dev.cef.domain.packed.IntList;
import dev.cef.domain.packed.Tuples;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The subset construction (Rabin and Scott, 1959). A state is a flag and a set of partial matches. Each stands at the
 * node after the atom that it used last and, under a window, has an age in events; at one node only the youngest
 * matters, since it can do all that an older one can.
 */
final class Determiniser {
    private static final int PLAIN = 0;
    private static final int MATCHED = 1;
    private static final int INITIAL = 2;
    private static final int NONE = Integer.MAX_VALUE;

    private final Nfa nfa;
    private final int entry;
    private final boolean streaming;
    private final MatchRules matching;
    private final WorkLimit workLimit;
    private final int stride;
    private final Tuples states = new Tuples();
    private final IntList tuple = new IntList();
    private final Youngest atoms;
    private final Youngest nodes;
    private final Youngest families;

    private Determiniser(Nfa nfa, int entry, boolean streaming, MatchRules matching, WorkLimit workLimit) {
        this.nfa = nfa;
        this.entry = entry;
        this.streaming = streaming;
        this.matching = matching;
        this.workLimit = workLimit;
        stride = matching.window() == 0 ? 1 : 2;
        atoms = new Youngest(nfa.size());
        nodes = new Youngest(nfa.size());
        families = new Youngest(nfa.size());
    }

    /** The form {@code .* R}: a match may start at any event. */
    static Dfa streaming(Nfa nfa, int entry, MatchRules matching, int minterms, WorkLimit workLimit) {
        return new Determiniser(nfa, entry, true, matching, workLimit).build(minterms);
    }

    /** Accepts just the runs that fit from their first event to their last, the empty one too if it fits. */
    static Dfa wholeRuns(Nfa nfa, int entry, int minterms, WorkLimit workLimit) {
        return new Determiniser(nfa, entry, false, MatchRules.STANDARD, workLimit).build(minterms);
    }

    private Dfa build(int minterms) {
        IntList next = new IntList();
        BitSet matches = new BitSet();
        BitSet matchesAtEnd = new BitSet();
        intern(INITIAL);
        for (int state = 0; state < states.size(); state++) {
            workLimit.entries((long) states.size() * minterms);
            int[] current = states.toArray(state);
            boolean initial = current[0] == INITIAL;
            atoms.clear();
            if (initial || streaming) {
                Nfa.Reach fresh = initial ? nfa.reachAtStart(entry) : nfa.reach(entry);
                offerAtoms(fresh, 0);
                matches.set(state, initial ? fresh.accepts() : current[0] == MATCHED);
                // No episode is empty, so the initial state may go along with what holds after any event.
                matchesAtEnd.set(state, nfa.reach(entry).acceptsAtEnd());
            } else {
                matches.set(state, current[0] == MATCHED);
            }
            for (int i = 1; i < current.length; i += stride) {
                Nfa.Reach reach = nfa.reach(current[i]);
                offerAtoms(reach, age(current, i));
                if (reach.acceptsAtEnd()) {
                    matchesAtEnd.set(state);
                }
            }
            for (int minterm = 0; minterm < minterms; minterm++) {
                next.add(step(current, minterm));
            }
        }
        return new Dfa(minterms, next.toArray(), matches, matchesAtEnd);
    }

    private void offerAtoms(Nfa.Reach reach, int age) {
        workLimit.spend(reach.atoms().length + 4L);
        if (canGrow(age)) {
            for (int atom : reach.atoms()) {
                atoms.offer(atom, age);
            }
        }
    }

    private int step(int[] current, int minterm) {
        nodes.clear();
        boolean matched = false;
        for (int i = 0; i < atoms.members.size(); i++) {
            int atom = atoms.members.get(i);
            if (nfa.guard(atom).get(minterm)) {
                matched |= nfa.reach(nfa.after(atom)).accepts();
                nodes.offer(nfa.after(atom), atoms.ages[atom] + stride - 1);
            }
        }
        for (int i = 1; i < current.length && matching.selection() != Selection.STRICT; i += stride) {
            boolean passes = matching.selection() == Selection.SKIP_TILL_ANY
                    || !nfa.reach(current[i]).fits().get(minterm);
            if (passes && canGrow(age(current, i))) {
                nodes.offer(current[i], age(current, i) + stride - 1);
            }
        }
        workLimit.spend(atoms.members.size() + 3L * nodes.members.size() + 10);
        if (matched && matching.afterMatch() == AfterMatch.RESTART) {
            nodes.clear();
        }
        return intern(matched ? MATCHED : PLAIN);
    }

    /**
     * Leaves out what a higher node of the same family covers, or {@code a .{0,50} b} would have 2^50 sets. Under
     * skip-till-next that is unsound: a node with fewer atoms ahead may pass over more events.
     */
    private int intern(int flag) {
        tuple.clear();
        tuple.add(flag);
        families.clear();
        nodes.members.sort();
        for (int i = nodes.members.size() - 1; i >= 0; i--) {
            int node = nodes.members.get(i);
            int family = matching.selection() == Selection.SKIP_TILL_NEXT ? Nfa.NO_FAMILY : nfa.family(node);
            if (node != Nfa.ACCEPT && (family == Nfa.NO_FAMILY || families.offer(family, nodes.ages[node]))) {
                tuple.add(node);
                if (stride == 2) {
                    tuple.add(nodes.ages[node]);
                }
            }
        }
        int state = states.intern(tuple);
        workLimit.states(states.size());
        workLimit.entries(states.items());
        return state;
    }

    private int age(int[] state, int at) {
        return stride == 2 ? state[at + 1] : 0;
    }

    private boolean canGrow(int age) {
        return matching.window() == 0 || age < matching.window();
    }

    /** A set of small ints, each with the least age that it was offered with. */
    private static final class Youngest {
        private final IntList members = new IntList();
        private final int[] ages;

        Youngest(int size) {
            ages = new int[size];
            Arrays.fill(ages, NONE);
        }

        boolean offer(int member, int age) {
            if (ages[member] == NONE) {
                members.add(member);
            }
            boolean younger = age < ages[member];
            ages[member] = Math.min(age, ages[member]);
            return younger;
        }

        void clear() {
            while (members.size() > 0) {
                ages[members.removeLast()] = NONE;
            }
        }
    }
}
