package dev.cef.domain.matching.alphabet;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.PluginException;
import dev.cef.domain.fault.Text;
import dev.cef.domain.language.condition.Implication;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.matching.column.Registers;
import dev.cef.domain.packed.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The combinations of conditions that can hold together, in the order of their spellings. An event's minterm is found by
 * a walk down a binary trie, one level for each condition.
 */
public final class Minterms {
    private static final String REMEDY = "use fewer conditions that can hold independently of one another";

    private final List<Term> conditions;
    private final List<BitSet> minterms;
    private final List<String> promises;

    /** At each level, entry 2 x node + holds is the next node. Node 0 is the impossible one; a leaf is a minterm or -1. */
    private final int[][] levels;

    /** Splits the events by one condition after another, and drops the empty parts. */
    public Minterms(List<Term> conditions, List<Implication> implications, Limits limits, Text place) {
        this.conditions = List.copyOf(conditions);
        DecisionDiagrams diagrams = new DecisionDiagrams(work -> limits.checkEntries(work, place, REMEDY));
        Inference inference = new Inference(conditions, implications, diagrams);
        promises = inference.promises();
        levels = new int[conditions.size()][];
        int[] parts = {inference.possible()};
        List<BitSet> held = List.of(new BitSet());
        long entries = 0;
        for (int level = 0; level < levels.length; level++) {
            int condition = inference.holds(conditions.get(level));
            IntList finer = new IntList();
            List<BitSet> finerHeld = new ArrayList<>();
            levels[level] = new int[2 * (parts.length + 1)];
            for (int entry = 0; entry < 2 * parts.length; entry++) {
                boolean holds = entry % 2 == 1;
                int part = holds
                        ? diagrams.and(parts[entry / 2], condition)
                        : diagrams.andNot(parts[entry / 2], condition);
                if (part != DecisionDiagrams.NEVER) {
                    BitSet bits = holds ? (BitSet) held.get(entry / 2).clone() : held.get(entry / 2);
                    bits.set(level, holds);
                    finer.add(part);
                    finerHeld.add(bits);
                    levels[level][entry + 2] = finer.size();
                }
            }
            entries += levels[level].length;
            limits.check(Limit.SYMBOLS, finer.size(), place, REMEDY);
            limits.checkEntries(entries, place, REMEDY);
            parts = finer.toArray();
            held = finerHeld;
        }
        minterms = held;
        if (levels.length > 0) {
            int[] leaves = levels[levels.length - 1];
            Arrays.setAll(leaves, entry -> leaves[entry] - 1);
        }
    }

    public int size() {
        return minterms.size();
    }

    public List<Term> conditions() {
        return conditions;
    }

    public boolean holds(int minterm, int condition) {
        return minterms.get(minterm).get(condition);
    }

    /** The minterms in which a condition holds. */
    public BitSet where(int condition) {
        BitSet where = new BitSet();
        for (int minterm = 0; minterm < size(); minterm++) {
            where.set(minterm, holds(minterm, condition));
        }
        return where;
    }

    /** A 1 or 0 for each condition. Unlike a minterm's number, it does not depend on what was inferred. */
    public String spelling(int minterm) {
        return IntStream.range(0, conditions.size())
                .mapToObj(condition -> holds(minterm, condition) ? "1" : "0")
                .collect(Collectors.joining());
    }

    /** Puts each row's minterm into {@code out}. */
    public void classify(Registers registers, EventBatch batch, int[] out, int from, int to) {
        Arrays.fill(out, from, to, levels.length == 0 ? 0 : 1);
        int signs = 0;
        for (int level = 0; level < levels.length; level++) {
            signs = descend(levels[level], registers.truths(conditions.get(level)), out, from, to);
        }
        for (int i = from; i < to && signs < 0; i++) {
            if (out[i] < 0) {
                throw new PluginException(batch.describe(i) + ": this event breaks a promise: "
                        + String.join("; ", promises) + "; mend the plugin");
            }
        }
    }

    /** Gives a negative number if any row has come to -1. */
    private static int descend(int[] next, byte[] truths, int[] nodes, int from, int to) {
        int signs = 0;
        for (int i = from; i < to; i++) {
            int node = next[2 * nodes[i] + (truths[i] >> 1)];
            nodes[i] = node;
            signs |= node;
        }
        return signs;
    }
}
