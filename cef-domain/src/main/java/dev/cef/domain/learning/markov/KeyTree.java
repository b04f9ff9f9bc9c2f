package dev.cef.domain.learning.markov;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One key's model. It has the contexts of the global tree and those that the key's own counts justify. In each, the
 * key's counts are smoothed towards a guess: the key's distribution after the parent, tilted as the global tree tilts
 * its own. So a key without counts gets just the global tree, and one with few learns its overall shares first.
 */
public final class KeyTree implements SuffixModel {
    /** How many of a key's events weigh as much as what all keys suggest. */
    public static final double LEANING = 32;

    private record Node(double[] distribution, Map<Integer, Node> children) {}

    private final PredictionTree global;
    private final List<int[]> labels = new ArrayList<>();
    private final Node root;

    /** {@code own} is the tree that was learned from the key's {@code counts} alone. */
    public KeyTree(PredictionTree global, PredictionTree own, CounterSuffixTree counts) {
        this.global = global;
        root = grow(new int[0], global.root(), own.root(), counts.root(), global.after(new int[0]));
    }

    @Override
    public int symbols() {
        return global.symbols();
    }

    @Override
    public List<int[]> labels() {
        return Collections.unmodifiableList(labels);
    }

    @Override
    public double[] after(int[] history) {
        Node node = root;
        for (int i = history.length - 1; i >= 0 && node.children().containsKey(history[i]); i--) {
            node = requireNonNull(node.children().get(history[i]));
        }
        return node.distribution();
    }

    private Node grow(
            int[] label,
            @Nullable Context shared,
            @Nullable Context own,
            CounterSuffixTree.@Nullable Node counts,
            double[] guess) {
        labels.add(label);
        Node node = new Node(
                counts == null ? guess : counts.tally(new double[symbols()]).towards(guess, LEANING), new HashMap<>());
        Set<Integer> olders = new TreeSet<>();
        Stream.of(shared, own)
                .filter(Objects::nonNull)
                .forEach(context -> context.children().forEach(child -> olders.add(child.oldest())));
        Map<Integer, CounterSuffixTree.Node> longerCounts = new HashMap<>();
        if (counts != null && !olders.isEmpty()) {
            counts.children().forEach(child -> longerCounts.put(child.symbol(), child));
        }
        for (int older : olders) {
            int[] longer =
                    IntStream.concat(IntStream.of(older), Arrays.stream(label)).toArray();
            node.children()
                    .put(
                            older,
                            grow(
                                    longer,
                                    shared == null ? null : shared.child(older),
                                    own == null ? null : own.child(older),
                                    longerCounts.get(older),
                                    tilted(node.distribution(), global.after(label), global.after(longer))));
        }
        return node;
    }

    private static double[] tilted(double[] distribution, double[] from, double[] to) {
        double[] tilted = new double[distribution.length];
        Arrays.setAll(
                tilted, symbol -> from[symbol] == 0 ? to[symbol] : distribution[symbol] * to[symbol] / from[symbol]);
        return SymbolCounts.normalised(tilted);
    }
}
