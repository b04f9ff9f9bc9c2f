package dev.cef.domain.learning.training;

import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.LimitException;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import dev.cef.domain.forecast.ForecastWindow;
import dev.cef.domain.learning.chain.Chain;
import dev.cef.domain.learning.chain.WaitingTimes;
import dev.cef.domain.learning.markov.ContextAutomaton;
import dev.cef.domain.learning.markov.CounterSuffixTree;
import dev.cef.domain.learning.markov.PredictionTree;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One stretch of a timeline, held out from the rest, on which trees are scored by their forecasts of the match.
 *
 * @param symbols with END, if the model has it
 */
record HeldOutStretch(Timeline timeline, int symbols, int within, int from, int to) {
    /** No forecast is taken to be surer than this, so that one surprise does not decide. */
    private static final double SUREST = 0.999;

    private static final int QUARTERS = 4;

    /** The last quarter; of a short timeline, where that would say too little, more of them. */
    static List<HeldOutStretch> quarters(Timeline timeline, int symbols, int within, int enoughSteps) {
        int size = timeline.size();
        int count = (int) Math.max(1, Math.min(QUARTERS, Math.round((double) QUARTERS * enoughSteps / size)));
        return IntStream.of(3, 1, 2, 0)
                .limit(count)
                .mapToObj(quarter -> new HeldOutStretch(
                        timeline, symbols, within, size * quarter / QUARTERS, size * (quarter + 1) / QUARTERS))
                .toList();
    }

    CounterSuffixTree training(int order) {
        CounterSuffixTree counts = new CounterSuffixTree(order);
        timeline.history().count(counts, 0, from, entries -> {});
        timeline.history().count(counts, to, timeline.size(), entries -> {});
        return counts;
    }

    CounterSuffixTree heldOut(int order) {
        return timeline.history().count(order, from, to, entries -> {});
    }

    /** The log-loss of the held-out forecasts, in nats; infinite for a tree whose chain would be too large. */
    double loss(PredictionTree tree, Limits limits) {
        Text place = Text.of("", "order");
        Chain.Builder builder = new Chain.Builder(timeline.automaton(), states -> {
            limits.check(Limit.STATES, states, place, "");
            limits.checkEntries(states * Math.max(symbols, within), place, "");
        });
        try {
            builder.add(new ContextAutomaton(tree, tree.labels(), entries -> limits.checkEntries(entries, place, "")));
        } catch (LimitException tooLarge) {
            return Double.POSITIVE_INFINITY;
        }
        return loss(builder.build());
    }

    private double loss(Chain chain) {
        double[] chances = Arrays.stream(WaitingTimes.exact(chain, within))
                .mapToDouble(waits -> Math.max(
                        1 - SUREST, Math.min(SUREST, Arrays.stream(waits).sum())))
                .toArray();
        SymbolHistory history = timeline.history();
        int[] states = new int[history.episodes()];
        Arrays.fill(states, -1);
        ForecastWindow window = ForecastWindow.ofSteps(within);
        double loss = 0;
        for (int step = from; step < to; step++) {
            if (timeline.isEvent(step)) {
                int before = states[history.episode(step)];
                int state = before < 0
                        ? chain.find(0, timeline.state(step), new int[] {history.symbol(step)})
                        : chain.next(before, history.symbol(step));
                states[history.episode(step)] = state;
                boolean came = timeline.cameTrue(step, window);
                loss -= timeline.judged(step, window) ? StrictMath.log(came ? chances[state] : 1 - chances[state]) : 0;
            }
        }
        return loss;
    }
}
