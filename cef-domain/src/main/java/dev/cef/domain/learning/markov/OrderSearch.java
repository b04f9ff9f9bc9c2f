package dev.cef.domain.learning.markov;

import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.ModelSettings;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Scores orders and pruning thresholds by their log-loss on held-out counts. A context's probabilities do not depend on
 * what else is kept, so one generous tree is grown, each context is credited with what it saves over its parent, and a
 * candidate's saving is the sum over the contexts that it would keep.
 */
public final class OrderSearch {
    /** The settings of one candidate, and the nats that it saves over order 0. */
    public record Candidate(ModelSettings settings, double saving) {}

    public static final int HIGHEST_ORDER = 32;

    private static final List<Integer> ORDERS = List.of(0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 20, 24, HIGHEST_ORDER);

    /** What a candidate must save beyond a simpler one, in nats, to count as better. */
    private static final double MARGIN = 1;

    private OrderSearch() {}

    /** Of candidates that are listed simplest first, the first that is about as good as the best. */
    public static Candidate simplest(List<Candidate> candidates) {
        double best = candidates.stream().mapToDouble(Candidate::saving).max().orElseThrow();
        return candidates.stream()
                .filter(candidate -> candidate.saving() >= best - MARGIN)
                .findFirst()
                .orElseThrow();
    }

    /**
     * Simplest first, up to the order of the held-out counts. A threshold that the user set is left alone.
     *
     * @param tree as the settings' own learner grows it to that order
     */
    public static List<Candidate> candidates(PredictionTree tree, CounterSuffixTree heldOut, ModelSettings settings) {
        int symbols = tree.symbols();
        Learner learner = Learner.of(settings, symbols);
        boolean fixed =
                settings.kind() == ModelSettings.Kind.FULL || settings.given().containsKey(learner.thresholdName());
        List<Double> thresholds = fixed ? List.of(learner.threshold()) : learner.thresholds();

        Credit root = credit(tree.root(), heldOut.root(), new double[symbols]);
        List<Candidate> candidates = new ArrayList<>();
        for (int order :
                ORDERS.stream().filter(order -> order <= heldOut.order()).toList()) {
            for (int i = thresholds.size() - 1; i >= 0; i--) {
                ModelSettings ordered = settings.with("order", String.valueOf(order));
                ModelSettings tried =
                        fixed ? ordered : ordered.with(learner.thresholdName(), Words.number(thresholds.get(i)));
                candidates.add(new Candidate(tried, root.saving(order, thresholds.get(i))));
            }
        }
        return candidates;
    }

    private static Credit credit(Context context, CounterSuffixTree.@Nullable Node heldOut, double[] sums) {
        Context parent = context.parent();
        double saved = 0;
        IdentityHashMap<Context, CounterSuffixTree.Node> longer = new IdentityHashMap<>(2);
        if (heldOut != null) {
            SymbolCounts tally = heldOut.tally(sums);
            for (int i = 0; parent != null && i < tally.distinct(); i++) {
                saved += tally.countAt(i) * (logOf(context, tally.symbolAt(i)) - logOf(parent, tally.symbolAt(i)));
            }
            heldOut.children().forEach(node -> longer.put(context.child(node.symbol()), node));
        }
        return new Credit(
                context.score(),
                saved,
                context.children().stream()
                        .map(child -> credit(child, longer.get(child), sums))
                        .toArray(Credit[]::new));
    }

    private static double logOf(Context context, int symbol) {
        return StrictMath.log(Math.max(Double.MIN_NORMAL, context.probability(symbol)));
    }

    private record Credit(double score, double saved, Credit[] children) {
        /** NaN if neither this context nor a longer one is kept. */
        double saving(int levels, double threshold) {
            boolean kept = score >= threshold;
            double sum = saved;
            for (int i = 0; levels > 0 && i < children.length; i++) {
                double below = children[i].saving(levels - 1, threshold);
                if (!Double.isNaN(below)) {
                    kept = true;
                    sum += below;
                }
            }
            return kept ? sum : Double.NaN;
        }
    }
}
