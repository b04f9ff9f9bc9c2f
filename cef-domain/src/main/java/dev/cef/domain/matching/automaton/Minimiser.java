package dev.cef.domain.matching.automaton;

import dev.cef.domain.packed.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Hopcroft's partition refinement, O(minterms x states x log states). */
final class Minimiser {
    private final Dfa dfa;

    /** The states, block by block, with each block's marked ones first. */
    private final int[] order;

    private final int[] places;
    private final int[] blockOf;
    private final int[] starts;
    private final int[] ends;
    private final int[] marked;
    private final IntList touched = new IntList();
    private int blocks = 1;

    private Minimiser(Dfa dfa) {
        this.dfa = dfa;
        order = IntStream.range(0, dfa.states()).toArray();
        places = order.clone();
        blockOf = new int[order.length];
        starts = new int[order.length];
        ends = new int[order.length];
        marked = new int[order.length];
        ends[0] = order.length;
    }

    static Dfa minimise(Dfa dfa) {
        Minimiser minimiser = new Minimiser(dfa);
        minimiser.refine();
        return minimiser.renumber();
    }

    /** A new block is always the smaller half, so it is enough to split by each new block once. */
    private void refine() {
        IntStream.range(0, order.length).filter(dfa::matches).forEach(this::mark);
        split();
        IntStream.range(0, order.length).filter(dfa::matchesAtEnd).forEach(this::mark);
        split();
        Predecessors predecessors = new Predecessors(dfa);
        for (int block = 1; block < blocks; block++) {
            int[] splitter = Arrays.copyOfRange(order, starts[block], ends[block]);
            for (int minterm = 0; minterm < dfa.minterms(); minterm++) {
                for (int state : splitter) {
                    for (int edge = predecessors.first(state, minterm);
                            edge < predecessors.first(state, minterm + 1);
                            edge++) {
                        mark(predecessors.source(edge));
                    }
                }
                split();
            }
        }
    }

    private void mark(int state) {
        int block = blockOf[state];
        if (marked[block] == 0) {
            touched.add(block);
        }
        int place = starts[block] + marked[block]++;
        order[places[state]] = order[place];
        places[order[place]] = places[state];
        order[place] = state;
        places[state] = place;
    }

    private void split() {
        while (touched.size() > 0) {
            int block = touched.removeLast();
            int middle = starts[block] + marked[block];
            marked[block] = 0;
            if (middle < ends[block]) {
                boolean front = middle - starts[block] <= ends[block] - middle;
                starts[blocks] = front ? starts[block] : middle;
                ends[blocks] = front ? middle : ends[block];
                (front ? starts : ends)[block] = middle;
                for (int place = starts[blocks]; place < ends[blocks]; place++) {
                    blockOf[order[place]] = blocks;
                }
                blocks++;
            }
        }
    }

    private Dfa renumber() {
        int[] numbers = new int[blocks];
        Arrays.fill(numbers, -1);
        numbers[blockOf[0]] = 0;
        IntList members = new IntList();
        members.add(0);
        int[] next = new int[blocks * dfa.minterms()];
        BitSet matches = new BitSet();
        BitSet matchesAtEnd = new BitSet();
        for (int state = 0; state < members.size(); state++) {
            int member = members.get(state);
            matches.set(state, dfa.matches(member));
            matchesAtEnd.set(state, dfa.matchesAtEnd(member));
            for (int minterm = 0; minterm < dfa.minterms(); minterm++) {
                int target = dfa.next(member, minterm);
                if (numbers[blockOf[target]] < 0) {
                    numbers[blockOf[target]] = members.size();
                    members.add(target);
                }
                next[state * dfa.minterms() + minterm] = numbers[blockOf[target]];
            }
        }
        return new Dfa(dfa.minterms(), next, matches, matchesAtEnd);
    }
}
