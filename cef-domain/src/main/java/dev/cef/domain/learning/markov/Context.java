package dev.cef.domain.learning.markov;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A node of a {@link PredictionTree}: some latest symbols, and the distribution of the next. */
public final class Context {
    private final @Nullable Context parent;
    private final int symbol;
    private final int depth;
    private final SymbolCounts tally;
    private final Learner learner;
    private final int symbols;

    /** For the symbols of the tally alone; the others are found through the parent. */
    private final double[] probabilities;

    private final List<Context> children = new ArrayList<>(0);
    private double score = Double.POSITIVE_INFINITY;
    private volatile double @Nullable [] distribution;

    Context(@Nullable Context parent, int symbol, SymbolCounts tally, Learner learner, int symbols) {
        this.parent = parent;
        this.symbol = symbol;
        this.tally = tally;
        this.learner = learner;
        this.symbols = symbols;
        depth = parent == null ? 0 : parent.depth + 1;
        probabilities = new double[tally.distinct()];
        for (int i = 0; i < probabilities.length; i++) {
            probabilities[i] = learner.smooth(tally.countAt(i), tally, inherited(tally.symbolAt(i)));
        }
    }

    /** This context less its oldest symbol; null for the empty one. */
    public @Nullable Context parent() {
        return parent;
    }

    /** In the order of their oldest symbols. */
    List<Context> children() {
        return Collections.unmodifiableList(children);
    }

    public int depth() {
        return depth;
    }

    /** Oldest first. */
    public int[] symbols() {
        int[] all = new int[depth];
        for (Context node = this; node.parent != null; node = node.parent) {
            all[depth - node.depth] = node.symbol;
        }
        return all;
    }

    public SymbolCounts tally() {
        return tally;
    }

    public double probability(int next) {
        int index = tally.indexOf(next);
        return index >= 0 ? probabilities[index] : learner.smooth(0, tally, inherited(next));
    }

    /** The child that has this symbol before this context, if the tree keeps it. */
    @Nullable
    Context child(int older) {
        int low = 0;
        int high = children.size() - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            Context child = children.get(middle);
            if (child.symbol == older) {
                return child;
            }
            low = child.symbol < older ? middle + 1 : low;
            high = child.symbol > older ? middle - 1 : high;
        }
        return null;
    }

    /** Made when first asked for, since most contexts that a learner looks at are never used. */
    double[] distribution() {
        double[] known = distribution;
        if (known == null) {
            known = IntStream.range(0, symbols).mapToDouble(this::probability).toArray();
            distribution = known;
        }
        return known;
    }

    int oldest() {
        return symbol;
    }

    double score() {
        return score;
    }

    Context extend(int older, SymbolCounts following) {
        Context child = new Context(this, older, following, learner, symbols);
        child.score = learner.score(child, this);
        return child;
    }

    /** Children must come in the order of their oldest symbols. */
    void adopt(Context child) {
        children.add(child);
    }

    private double inherited(int next) {
        return parent == null ? 1.0 / symbols : parent.probability(next);
    }
}
