package dev.cef.domain.markov;

import java.util.ArrayList;
import java.util.List;

/** A prediction suffix tree: the contexts that a learner kept, and all their suffixes. */
public final class PredictionTree {
    private final Context root;
    private final int symbols;

    private PredictionTree(Context root, int symbols) {
        this.root = root;
        this.symbols = symbols;
    }

    /** Walks the counts once, to a depth of {@code order}: O(windows x order) and a sort at each node. */
    public static PredictionTree learn(CounterSuffixTree counts, int symbols, int order, Learner learner) {
        double[] sums = new double[symbols];
        CounterSuffixTree.Node all = counts.root();
        Context root = new Context(null, -1, all.tally(sums), learner, symbols);
        grow(root, all, order, learner, root.tally().total(), sums);
        return new PredictionTree(root, symbols);
    }

    public Context root() {
        return root;
    }

    public int symbols() {
        return symbols;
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

    private static void grow(
            Context context, CounterSuffixTree.Node node, int order, Learner learner, double allEvents, double[] sums) {
        if (context.depth() == order) {
            return;
        }
        for (CounterSuffixTree.Node longer : node.children()) {
            Context child = context.extend(longer.symbol(), longer.tally(sums));
            if (!learner.givesUp(child, longer.windows(), allEvents)) {
                grow(child, longer, order, learner, allEvents, sums);
                if (child.score() >= learner.threshold() || !child.children().isEmpty()) {
                    context.adopt(child);
                }
            }
        }
    }
}
