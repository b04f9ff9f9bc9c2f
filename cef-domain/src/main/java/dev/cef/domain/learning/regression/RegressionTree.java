package dev.cef.domain.learning.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.Collectors;

/**
 * A least-squares tree that grows best split first (Breiman and others, 1984), so the tree of its first n leaves is the
 * one that would have stopped there. A split costs O(rows of the leaf x quantities).
 */
public final class RegressionTree {
    private static final int LEAST_ROWS = 25;

    /** Of a leaf, the rows in these bins of a quantity move to a new one. */
    private record Split(int leaf, int quantity, BitSet moved, double gain, int[] rows) {}

    private final List<Quantity> quantities;
    private final double[] targets;
    private final List<Split> splits = new ArrayList<>();

    /** Learns from the given rows alone. */
    public RegressionTree(List<Quantity> quantities, double[] targets, int[] rows, int mostLeaves) {
        this.quantities = quantities;
        this.targets = targets;
        PriorityQueue<Split> open = new PriorityQueue<>(
                Comparator.comparingDouble((Split split) -> -split.gain()).thenComparingInt(Split::leaf));
        open.add(best(0, rows));
        while (leaves() < mostLeaves && open.element().gain() > 0) {
            Split split = open.remove();
            splits.add(split);
            byte[] bins = quantities.get(split.quantity()).bins();
            open.add(best(
                    split.leaf(),
                    Arrays.stream(split.rows())
                            .filter(row -> !split.moved().get(bins[row]))
                            .toArray()));
            open.add(best(
                    splits.size(),
                    Arrays.stream(split.rows())
                            .filter(row -> split.moved().get(bins[row]))
                            .toArray()));
        }
    }

    private int leaves() {
        return splits.size() + 1;
    }

    /** Every row's leaf, in the tree of at most so many leaves. */
    public int[] assign(int leaves) {
        int[] assigned = new int[targets.length];
        for (int leaf = 1; leaf < Math.min(leaves, leaves()); leaf++) {
            Split split = splits.get(leaf - 1);
            byte[] bins = quantities.get(split.quantity()).bins();
            for (int row = 0; row < assigned.length; row++) {
                assigned[row] = assigned[row] == split.leaf() && split.moved().get(bins[row]) ? leaf : assigned[row];
            }
        }
        return assigned;
    }

    /** A condition for each leaf. Just one holds for any event. */
    public List<String> conditions() {
        List<Map<Integer, BitSet>> boxes = new ArrayList<>(List.of(new LinkedHashMap<>()));
        for (Split split : splits) {
            Map<Integer, BitSet> box = boxes.get(split.leaf());
            BitSet all = new BitSet();
            all.set(0, quantities.get(split.quantity()).size());
            BitSet stays = (BitSet) box.getOrDefault(split.quantity(), all).clone();
            BitSet moves = (BitSet) stays.clone();
            stays.andNot(split.moved());
            moves.and(split.moved());
            box.put(split.quantity(), moves);
            boxes.add(new LinkedHashMap<>(box));
            box.put(split.quantity(), stays);
        }
        return splits.isEmpty()
                ? List.of()
                : boxes.stream()
                        .map(box -> box.entrySet().stream()
                                .map(side -> quantities.get(side.getKey()).condition(side.getValue()))
                                .collect(Collectors.joining(" and ")))
                        .toList();
    }

    private Split best(int leaf, int[] rows) {
        Split best = new Split(leaf, 0, new BitSet(), 0, rows);
        for (int index = 0; index < quantities.size(); index++) {
            Split split = best(leaf, rows, index);
            best = split.gain() > best.gain() ? split : best;
        }
        return best;
    }

    /** Moves the bins below a cut, or one value, with or without the missing ones; or just those. */
    private Split best(int leaf, int[] rows, int index) {
        Quantity quantity = quantities.get(index);
        int[] counts = new int[quantity.size()];
        double[] sums = new double[quantity.size()];
        for (int row : rows) {
            counts[quantity.bins()[row]]++;
            sums[quantity.bins()[row]] += targets[row];
        }
        double total = Arrays.stream(sums).sum();
        Split best = new Split(leaf, index, new BitSet(), 0, rows);
        for (int missing = 0; missing < 2; missing++) {
            int count = missing * counts[0];
            double sum = missing * sums[0];
            for (int bin = 0; bin < counts.length; bin++) {
                if (bin > 0) {
                    count = counts[bin] + (quantity.ordered() ? count : missing * counts[0]);
                    sum = sums[bin] + (quantity.ordered() ? sum : missing * sums[0]);
                }
                int rest = rows.length - count;
                double gain = sum * sum / count + (total - sum) * (total - sum) / rest - total * total / rows.length;
                if (count >= LEAST_ROWS
                        && rest >= LEAST_ROWS
                        && (quantity.ordered() || bin != 1)
                        && gain > best.gain() + 1e-9) {
                    BitSet moved = new BitSet();
                    moved.set(quantity.ordered() || bin == 0 ? 1 : bin, bin + 1);
                    moved.set(0, missing == 1);
                    best = new Split(leaf, index, moved, gain, rows);
                }
            }
        }
        return best;
    }
}
