package dev.cef.domain.learning.training;

import dev.cef.domain.fault.Limits;
import dev.cef.domain.forecast.ForecastWindow;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.learning.chain.SymbolDfa;
import dev.cef.domain.learning.regression.Quantity;
import dev.cef.domain.learning.regression.RegressionTree;
import dev.cef.domain.packed.IntList;
import dev.cef.domain.packed.PairMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Finds features that tell how far off the next match is. It tries the values of the most telling categories, and the
 * leaves of ever larger regression trees on the wait. Each is fitted without a held-out stretch, and is judged by the
 * forecasts that a model with it makes there.
 */
final class FeatureSearch {
    private static final int MOST_LEAVES = 64;
    private static final int CATEGORIES_TRIED = 2;
    private static final int HIGHEST_ORDER = 8;
    private static final int ENOUGH_STEPS = 12_000;
    private static final int NONE = -1;
    private static final double CLEAR_GAIN = 0.03;

    /** The values of a category, or {@link #NONE}, and a tree of so many leaves on what that leaves unexplained. */
    private record Design(int category, int leaves) {}

    private final Timeline timeline;
    private final List<Quantity> quantities;
    private final List<HeldOutStretch> stretches;
    private final ModelSettings settings;
    private final Limits limits;
    private final boolean ends;
    private final int within;

    /** Each event's step. Events are the quantities' rows. */
    private final int[] steps;

    private final Map<List<Integer>, RegressionTree> trees = new HashMap<>();
    private Design best = new Design(NONE, 1);
    private double least;

    private FeatureSearch(Corpus plain, Timeline timeline, List<Quantity> quantities, Limits limits) {
        this.timeline = timeline;
        this.quantities = quantities;
        this.limits = limits;
        ModelSettings asked = plain.pattern().definition().model();
        settings = asked.kind().hasLearner() ? asked : asked.with("kind", "tree");
        ends = plain.vocabulary().ends();
        within = plain.withinEvents();
        stretches = HeldOutStretch.quarters(timeline, plain.vocabulary().size(), within, ENOUGH_STEPS);
        steps = IntStream.range(0, timeline.size()).filter(timeline::isEvent).toArray();
        least = loss(best);
    }

    /** {@code timeline} is the latest part of the corpus without them. */
    static List<String> find(Corpus plain, Timeline timeline, List<Quantity> quantities, Limits limits) {
        FeatureSearch search = new FeatureSearch(plain, timeline, quantities, limits);
        search.categories().forEach(category -> search.improves(new Design(category, 1)));
        int category = search.best.category();
        search.grow(NONE);
        if (category != NONE) {
            search.grow(category);
        }
        List<String> found = new ArrayList<>();
        int named = search.best.category() != NONE
                ? search.best.category()
                : search.categoryInTime(
                        ForecastWindow.of(plain.pattern().definition().forecast()));
        if (named != NONE) {
            found.add("values(" + quantities.get(named).expression() + ")");
        }
        found.addAll(
                search.tree(search.best.category(), 0, 0, search.best.leaves()).conditions());
        return found;
    }

    /**
     * The search counts events, and so misses a category that tells how long they take. This gives the one that best tells
     * whether a match comes within a window in time, if it clearly does; else {@link #NONE}.
     */
    private int categoryInTime(ForecastWindow window) {
        int chosen = NONE;
        double toBeat = window.inTime() ? (1 - CLEAR_GAIN) * loss(NONE, window) : 0;
        for (int category = 0; window.inTime() && category < quantities.size(); category++) {
            double loss = quantities.get(category).ordered() ? toBeat : loss(category, window);
            chosen = loss < toBeat ? category : chosen;
            toBeat = Math.min(toBeat, loss);
        }
        return chosen;
    }

    /** The log-loss of forecasting each event by the outcomes of the earlier ones with its state and its value. */
    private double loss(int category, ForecastWindow window) {
        Map<Long, double[]> counts = new HashMap<>();
        double loss = 0;
        for (int event = 0; event < steps.length; event++) {
            if (timeline.judged(steps[event], window)) {
                double[] seen = counts.computeIfAbsent(
                        (long) timeline.state(steps[event]) << Byte.SIZE | bin(category, event),
                        fresh -> new double[] {0.5, 0.5});
                int outcome = timeline.cameTrue(steps[event], window) ? 1 : 0;
                loss -= StrictMath.log(seen[outcome] / (seen[0] + seen[1]));
                seen[outcome]++;
            }
        }
        return loss;
    }

    /** Doubles the leaves until that has twice been worse than before. */
    private void grow(int category) {
        double before = Double.POSITIVE_INFINITY;
        int worse = 0;
        for (int leaves = category == NONE ? 4 : 2;
                leaves <= MOST_LEAVES && worse < (category == NONE ? 2 : 1);
                leaves *= 2) {
            double loss = improves(new Design(category, leaves));
            worse = loss < Math.min(before, category == NONE ? before : least + 1) ? 0 : worse + 1;
            before = Math.min(before, loss);
        }
    }

    /** Scores a design, and keeps it if it is clearly the best so far. */
    private double improves(Design design) {
        double loss = loss(design);
        if (loss < least - OrderChoice.margin(stretches, least)) {
            best = design;
            least = loss;
        }
        return loss;
    }

    private double loss(Design design) {
        double loss = 0;
        for (HeldOutStretch stretch : stretches) {
            int[] leaves = design.leaves() == 1
                    ? new int[steps.length]
                    : trees.computeIfAbsent(
                                    List.of(design.category(), stretch.from()),
                                    fresh -> tree(design.category(), stretch.from(), stretch.to(), MOST_LEAVES))
                            .assign(design.leaves());
            Timeline refined = refine(event -> leaves[event] << Byte.SIZE | bin(design.category(), event));
            HeldOutStretch own = new HeldOutStretch(
                    refined, refined.automaton().symbols() + (ends ? 1 : 0), within, stretch.from(), stretch.to());
            int highest =
                    settings.order() == ModelSettings.AUTO ? HIGHEST_ORDER : Math.min(HIGHEST_ORDER, settings.order());
            loss += OrderChoice.best(
                            List.of(own),
                            settings,
                            highest,
                            order -> order == highest || Integer.bitCount(order) == 1,
                            limits)
                    .loss();
        }
        return loss;
    }

    /** The timeline with each symbol split by a number of its event. */
    private Timeline refine(IntUnaryOperator mark) {
        SymbolDfa automaton = timeline.automaton();
        PairMap numbers = new PairMap();
        IntList minterms = new IntList();
        BitSet closing = new BitSet();
        int[] symbols = new int[timeline.size()];
        Arrays.fill(symbols, NONE);
        for (int event = 0; event < steps.length; event++) {
            int plain = timeline.history().symbol(steps[event]);
            if (numbers.get(plain, mark.applyAsInt(event)) == PairMap.ABSENT) {
                numbers.put(plain, mark.applyAsInt(event), minterms.size());
                closing.set(minterms.size(), automaton.closing().get(plain));
                minterms.add(automaton.minterms()[plain]);
            }
            symbols[steps[event]] = numbers.get(plain, mark.applyAsInt(event));
        }
        return new Timeline(
                timeline.history().copy(0, step -> symbols[step] == NONE ? minterms.size() : symbols[step]),
                new SymbolDfa(automaton.dfa(), minterms.toArray(), closing));
    }

    /** Those that explain most of the wait, for each value that they spend. */
    private List<Integer> categories() {
        int[] rows = known(0, 0);
        return IntStream.range(0, quantities.size())
                .filter(index -> !quantities.get(index).ordered())
                .mapToObj(index -> Map.entry(
                        index,
                        Arrays.stream(residuals(index, rows))
                                        .map(rest -> rest * rest)
                                        .sum()
                                * (1 + 2.0 * within * quantities.get(index).size() / rows.length)))
                .sorted(Map.Entry.comparingByValue())
                .limit(CATEGORIES_TRIED)
                .map(Map.Entry::getKey)
                .toList();
    }

    private RegressionTree tree(int category, int heldFrom, int heldTo, int leaves) {
        int[] rows = known(heldFrom, heldTo);
        return new RegressionTree(quantities, residuals(category, rows), rows, leaves);
    }

    /** The events outside a stretch of steps, less those whose window runs off the end of the data. */
    private int[] known(int heldFrom, int heldTo) {
        return IntStream.range(0, steps.length)
                .filter(event -> (steps[event] < heldFrom || steps[event] >= heldTo)
                        && timeline.judged(steps[event], ForecastWindow.ofSteps(within)))
                .toArray();
    }

    /** The wait, capped at twice {@code within}, less its mean for the automaton's state and the category's value. */
    private double[] residuals(int category, int[] rows) {
        double[] waits = new double[steps.length];
        Map<Long, DoubleSummaryStatistics> groups = new HashMap<>();
        IntFunction<DoubleSummaryStatistics> group = event -> groups.computeIfAbsent(
                (long) timeline.state(steps[event]) << Byte.SIZE | bin(category, event),
                fresh -> new DoubleSummaryStatistics());
        for (int event : rows) {
            int wait = timeline.waitAfter(steps[event]);
            waits[event] = wait == Timeline.NO_MATCH ? 2 * within : Math.min(2 * within, wait);
            group.apply(event).accept(waits[event]);
        }
        for (int event : rows) {
            waits[event] -= group.apply(event).getAverage();
        }
        return waits;
    }

    private int bin(int category, int event) {
        return category == NONE ? 0 : quantities.get(category).bins()[event];
    }
}
