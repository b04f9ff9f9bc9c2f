package dev.cef.domain.matching.alphabet;

import dev.cef.domain.matching.column.Registers;
import dev.cef.domain.packed.IntList;
import dev.cef.domain.packed.PairTable;
import java.util.ArrayList;
import java.util.List;

/**
 * Numbers the combinations of a minterm and one bin for each feature: a trie whose first level is the minterms. Node 0
 * of each later level stands for all that was never added.
 */
public final class Combinations {
    static final int UNSEEN = 0;

    private final List<Feature> features;
    private final List<Binning> binnings;
    private final List<Level> levels = new ArrayList<>();

    public Combinations(List<Feature> features, List<Binning> binnings) {
        this.features = features;
        this.binnings = binnings;
        binnings.forEach(binning -> levels.add(new Level(binning.size())));
    }

    /** The highest combination so far; they count from 1. There are none without features. */
    public int size() {
        return levels.isEmpty() ? 0 : levels.get(levels.size() - 1).parents.size();
    }

    /** Puts each row's combination into {@code out}, adding new ones if asked to. {@code bins} is scratch space. */
    public void find(Registers registers, int[] minterms, int[] bins, int[] out, boolean add, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = minterms[i] + 1;
        }
        for (int feature = 0; feature < levels.size(); feature++) {
            binnings.get(feature).bin(registers, features.get(feature).value(), bins, from, to);
            Level level = levels.get(feature);
            for (int i = from; i < to; i++) {
                int child = level.child(out[i], bins[i]);
                out[i] = child == UNSEEN && add ? level.add(out[i], bins[i]) : child;
            }
        }
    }

    /** A combination in a form that can be stored. */
    public Symbol symbol(int combination, Minterms minterms) {
        Integer[] bins = new Integer[levels.size()];
        int node = combination;
        for (int feature = bins.length - 1; feature >= 0; feature--) {
            bins[feature] = levels.get(feature).bins.get(node - 1);
            node = levels.get(feature).parents.get(node - 1);
        }
        return new Symbol(minterms.spelling(node - 1), List.of(bins));
    }

    int add(int minterm, List<Integer> bins) {
        int node = minterm + 1;
        for (int feature = 0; feature < levels.size(); feature++) {
            int child = levels.get(feature).child(node, bins.get(feature));
            node = child == UNSEEN ? levels.get(feature).add(node, bins.get(feature)) : child;
        }
        return node;
    }

    private static final class Level {
        private final IntList parents = new IntList();
        private final IntList bins = new IntList();
        private final PairTable children;

        Level(int width) {
            children = new PairTable(width, 1 << 18);
        }

        int child(int node, int bin) {
            return children.get(node, bin) + 1;
        }

        int add(int node, int bin) {
            children.put(node, bin, parents.size());
            parents.add(node);
            bins.add(bin);
            return parents.size();
        }
    }
}
