package dev.cef.domain.matching.automaton;

import dev.cef.domain.packed.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A nondeterministic automaton in Thompson's style. An atom takes one event whose minterm its guard holds; every other
 * node takes none. Node 0 accepts.
 */
final class Nfa {
    enum Kind {
        ACCEPT,
        ATOM,
        FORK,
        START,
        END,
        TIMEOUT
    }

    /**
     * What can come next from a node.
     *
     * @param fits the minterms that one of the atoms takes
     * @param acceptsAtEnd whether it accepts by way of {@code $}
     * @param acceptsAtTimeout whether it accepts by way of {@code timeout()}, which nothing follows
     */
    record Reach(int[] atoms, BitSet fits, boolean accepts, boolean acceptsAtEnd, boolean acceptsAtTimeout) {}

    static final int ACCEPT = 0;
    static final int NO_FAMILY = 0;

    private static final BitSet NO_GUARD = new BitSet();

    private final List<Kind> kinds = new ArrayList<>();
    private final List<BitSet> guards = new ArrayList<>();
    private final List<int[]> targets = new ArrayList<>();
    private final IntList families = new IntList();
    private final Map<Integer, Reach> reaches = new HashMap<>();
    private final WorkLimit workLimit;
    private long entries;

    Nfa(WorkLimit workLimit) {
        this.workLimit = workLimit;
        add(Kind.ACCEPT, NO_GUARD);
    }

    int size() {
        return kinds.size();
    }

    int atom(BitSet guard, int next) {
        return add(Kind.ATOM, guard, next);
    }

    int fork(int... next) {
        return add(Kind.FORK, NO_GUARD, next);
    }

    int anchor(boolean start, int next) {
        return add(start ? Kind.START : Kind.END, NO_GUARD, next);
    }

    int timeout() {
        return add(Kind.TIMEOUT, NO_GUARD);
    }

    void redirect(int fork, int... next) {
        targets.set(fork, next);
    }

    /** Of two nodes in one family, the higher accepts all that the lower does. */
    void join(int node, int family) {
        families.set(node, family);
    }

    int family(int node) {
        return families.get(node);
    }

    BitSet guard(int atom) {
        return guards.get(atom);
    }

    int after(int atom) {
        return targets.get(atom)[0];
    }

    /** After at least one event of the episode. */
    Reach reach(int node) {
        return reaches.computeIfAbsent(node, from -> explore(from, false));
    }

    /** Before the episode's first event, where {@code ^} holds. */
    Reach reachAtStart(int node) {
        return explore(node, true);
    }

    /** A walk's places are 2 x node, plus 1 once it has passed {@code $}. */
    private Reach explore(int from, boolean atStart) {
        Set<Integer> seen = new HashSet<>();
        IntList open = new IntList();
        IntList atoms = new IntList();
        BitSet fits = new BitSet();
        open.add(2 * from);
        boolean timesOut = false;
        while (open.size() > 0) {
            int place = open.removeLast();
            Kind kind = kinds.get(place / 2);
            boolean ended = place % 2 == 1;
            if (!seen.add(place)) {
                continue;
            }
            timesOut |= kind == Kind.TIMEOUT && !ended;
            if (kind == Kind.ATOM && !ended) {
                atoms.add(place / 2);
                fits.or(guard(place / 2));
            } else if (kind != Kind.ATOM && (kind != Kind.START || (atStart && !ended))) {
                for (int target : targets.get(place / 2)) {
                    open.add(2 * target + (ended || kind == Kind.END ? 1 : 0));
                }
            }
        }
        entries += atoms.size() + fits.size() / Integer.SIZE;
        workLimit.entries(entries);
        workLimit.spend(10L * seen.size());
        return new Reach(atoms.toArray(), fits, seen.contains(2 * ACCEPT), seen.contains(2 * ACCEPT + 1), timesOut);
    }

    private int add(Kind kind, BitSet guard, int... next) {
        entries += next.length;
        workLimit.states(size() + 1L);
        workLimit.entries(entries);
        kinds.add(kind);
        guards.add(guard);
        targets.add(next);
        families.add(NO_FAMILY);
        return size() - 1;
    }
}
