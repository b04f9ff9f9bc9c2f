package dev.cef.domain.learning.markov;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;

/** A prediction suffix tree: the contexts that a learner kept, and all their suffixes. */
public final class PredictionTree implements SuffixModel {
    private final Context root;
    private final int symbols;

    private PredictionTree(Context root, int symbols) {
        this.root = root;
        this.symbols = symbols;
    }

    /** Walks the counts once, to a depth of {@code order}: O(windows x order) and a sort at each node. */
    public static PredictionTree learn(CounterSuffixTree counts, int symbols, int order, Learner learner) {
        return learn(counts, symbols, order, learner, kept -> {});
    }

    /** {@code checkKept} is told how many contexts are kept so far, and may refuse. */
    public static PredictionTree learn(
            CounterSuffixTree counts, int symbols, int order, Learner learner, LongConsumer checkKept) {
        double[] sums = new double[symbols];
        CounterSuffixTree.Node all = counts.root();
        Context root = new Context(null, -1, all.tally(sums), learner, symbols);
        new Growth(order, learner, root.tally().total(), sums, checkKept).grow(root, all, 1);
        return new PredictionTree(root, symbols);
    }

    /** What {@link #learn} would give for a lower order, or for the same learner with a higher threshold. */
    public PredictionTree pruned(int order, Learner learner) {
        Context copy = new Context(null, -1, root.tally(), learner, symbols);
        prune(root, copy, order, learner.threshold());
        return new PredictionTree(copy, symbols);
    }

    private static void prune(Context whole, Context copy, int order, double threshold) {
        for (Context longer : copy.depth() < order ? whole.children() : List.<Context>of()) {
            Context child = copy.extend(longer.oldest(), longer.tally());
            prune(longer, child, order, threshold);
            if (child.score() >= threshold || !child.children().isEmpty()) {
                copy.adopt(child);
            }
        }
    }

    public Context root() {
        return root;
    }

    @Override
    public int symbols() {
        return symbols;
    }

    @Override
    public List<int[]> labels() {
        return contexts().stream().map(Context::symbols).toList();
    }

    @Override
    public double[] after(int[] history) {
        return deepest(history).distribution();
    }

    /** Shorter ones first. */
    public List<Context> contexts() {
        List<Context> all = new ArrayList<>(List.of(root));
        for (int i = 0; i < all.size(); i++) {
            all.addAll(all.get(i).children());
        }
        return all;
    }

    /** The longest kept suffix of a history, whose oldest symbol comes first. */
    public Context deepest(int[] history) {
        Context context = root;
        for (int i = history.length - 1; i >= 0; i--) {
            Context longer = context.child(history[i]);
            if (longer == null) {
                break;
            }
            context = longer;
        }
        return context;
    }

    private record Growth(int order, Learner learner, double allEvents, double[] sums, LongConsumer checkKept) {
        /** Takes how many contexts were kept before, and gives how many are afterwards. */
        long grow(Context context, CounterSuffixTree.Node node, long before) {
            if (context.depth() == order) {
                return before;
            }
            long kept = before;
            for (CounterSuffixTree.Node longer : node.children()) {
                Context child = context.extend(longer.symbol(), longer.tally(sums));
                if (!learner.givesUp(child, longer.windows(), allEvents)) {
                    kept = grow(child, longer, kept);
                    if (child.score() >= learner.threshold()
                            || !child.children().isEmpty()) {
                        context.adopt(child);
                        checkKept.accept(++kept);
                    }
                }
            }
            return kept;
        }
    }
}
