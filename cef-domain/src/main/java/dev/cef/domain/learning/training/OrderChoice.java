package dev.cef.domain.learning.training;

import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.learning.markov.Learner;
import dev.cef.domain.learning.markov.OrderSearch;
import dev.cef.domain.learning.markov.PredictionTree;
import dev.cef.domain.packed.Fingerprint;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Chooses the order and the pruning threshold on held-out steps. The next symbol's log-loss is cheap, and nominates
 * thresholds for each order. The log-loss of the forecasts of the match decides, and the first breaks its near ties.
 */
final class OrderChoice {
    /** @param loss of the forecasts of the match, in nats */
    record Choice(ModelSettings settings, double saving, double loss) {}

    /** The search stops after so many orders in a row that are no better. */
    private static final int MOST_WITHOUT_GAIN = 4;

    private final List<HeldOutStretch> stretches;
    private final Limits limits;
    private final List<PredictionTree> trees = new ArrayList<>();
    private final Map<Fingerprint, Double> losses = new HashMap<>();

    private OrderChoice(List<HeldOutStretch> stretches, Limits limits) {
        this.stretches = stretches;
        this.limits = limits;
    }

    /** Among the orders up to {@code highest} that pass the filter. */
    static Choice best(
            List<HeldOutStretch> stretches, ModelSettings settings, int highest, IntPredicate orders, Limits limits) {
        OrderChoice search = new OrderChoice(stretches, limits);
        Map<Integer, List<OrderSearch.Candidate>> byOrder = search.nominate(settings, highest).stream()
                .filter(candidate -> orders.test(candidate.settings().order()))
                .collect(Collectors.groupingBy(
                        candidate -> candidate.settings().order(), TreeMap::new, Collectors.toList()));
        List<Choice> tried = new ArrayList<>();
        double least = Double.POSITIVE_INFINITY;
        int idle = 0;
        for (List<OrderSearch.Candidate> candidates : byOrder.values()) {
            // The one that predicts symbols best, and the one that prunes least.
            Stream.of(OrderSearch.simplest(candidates), candidates.get(candidates.size() - 1))
                    .distinct()
                    .forEach(candidate -> tried.add(search.score(candidate)));
            double reached = tried.stream().mapToDouble(Choice::loss).min().orElseThrow();
            idle = reached < least - margin(stretches, reached) ? 0 : idle + 1;
            least = idle == 0 ? reached : least;
            if (idle == MOST_WITHOUT_GAIN) {
                break;
            }
        }
        double best = tried.stream().mapToDouble(Choice::loss).min().orElseThrow();
        List<Choice> near = tried.stream()
                .filter(choice -> choice.loss() <= best + margin(stretches, best))
                .toList();
        List<OrderSearch.Candidate> tied = near.stream()
                .map(choice -> new OrderSearch.Candidate(choice.settings(), choice.saving()))
                .toList();
        return near.get(tied.indexOf(OrderSearch.simplest(tied)));
    }

    /** A difference in loss that may well be chance. One match is foreseen by {@code within} forecasts. */
    static double margin(List<HeldOutStretch> stretches, double loss) {
        return Math.max(Math.sqrt(stretches.get(0).within()), 0.002 * loss);
    }

    /** Each candidate with its saving over all stretches. */
    private List<OrderSearch.Candidate> nominate(ModelSettings settings, int highest) {
        List<OrderSearch.Candidate> sums = new ArrayList<>();
        for (HeldOutStretch stretch : stretches) {
            PredictionTree tree = PredictionTree.learn(
                    stretch.training(highest), stretch.symbols(), highest, Learner.of(settings, stretch.symbols()));
            trees.add(tree);
            List<OrderSearch.Candidate> own = OrderSearch.candidates(tree, stretch.heldOut(highest), settings);
            for (int i = 0; i < own.size(); i++) {
                if (i == sums.size()) {
                    sums.add(own.get(i));
                } else {
                    sums.set(
                            i,
                            new OrderSearch.Candidate(
                                    own.get(i).settings(),
                                    sums.get(i).saving() + own.get(i).saving()));
                }
            }
        }
        return sums;
    }

    private Choice score(OrderSearch.Candidate candidate) {
        ModelSettings settings = candidate.settings();
        double loss = 0;
        for (int i = 0; i < stretches.size(); i++) {
            HeldOutStretch stretch = stretches.get(i);
            PredictionTree tree = trees.get(i).pruned(settings.order(), Learner.of(settings, stretch.symbols()));
            // A higher order often keeps the very same contexts.
            loss += losses.computeIfAbsent(contexts(i, tree), fresh -> stretch.loss(tree, limits));
        }
        return new Choice(settings, candidate.saving(), loss);
    }

    /** Stands for a tree's labels, which are too many to keep. {@code Arrays.hashCode} would confuse 1 0 with 0 31. */
    private static Fingerprint contexts(int stretch, PredictionTree tree) {
        Fingerprint all = Fingerprint.EMPTY.with(stretch);
        for (int[] label : tree.labels()) {
            all = all.with(label.length);
            for (int symbol : label) {
                all = all.with(symbol);
            }
        }
        return all;
    }
}
