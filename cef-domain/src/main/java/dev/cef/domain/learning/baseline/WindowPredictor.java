package dev.cef.domain.learning.baseline;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.learning.chain.SymbolDfa;
import dev.cef.domain.learning.markov.Predictor;
import dev.cef.domain.learning.markov.SymbolCounts;
import dev.cef.domain.matching.automaton.Dfa;
import dev.cef.domain.packed.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A hidden model as a table. As in the paper, its belief comes from a buffer of the automaton's latest states; unlike
 * there, every buffer is worked out ahead, so the buffer is as long as keeps them few. The model says which of the
 * possible states comes next, and the symbols that lead there share that probability by their counts.
 */
public final class WindowPredictor implements Predictor {
    private static final int LONGEST_WINDOW = 8;
    private static final int MOST_WINDOWS = 4_096;
    private static final int SETTLING_STEPS = 200;

    private final SymbolDfa course;
    private final Map<List<Integer>, Integer> numbers = new HashMap<>();
    private final List<List<Integer>> windows = new ArrayList<>();
    private final IntList next = new IntList();
    private final double[][] distributions;

    public WindowPredictor(SymbolDfa course, HiddenModel model, StatePredictor states) {
        this.course = course;
        int length = length(course.dfa());
        IntStream.range(0, course.dfa().states()).forEach(state -> number(List.of(state)));
        for (int state = 0; state < windows.size(); state++) {
            List<Integer> window = windows.get(state);
            for (int symbol = 0; symbol < course.symbols(); symbol++) {
                List<Integer> moved = new ArrayList<>(window.subList(window.size() == length ? 1 : 0, window.size()));
                moved.add(course.next(last(window), symbol));
                next.add(number(moved));
            }
        }
        double[] settled = settled(model);
        distributions = windows.stream()
                .map(window -> predict(window, model, settled, states.distribution(last(window))))
                .toArray(double[][]::new);
    }

    @Override
    public int symbols() {
        return distributions[0].length;
    }

    @Override
    public int start(int dfaState) {
        return dfaState;
    }

    @Override
    public int next(int state, int symbol) {
        return next.get(state * course.symbols() + symbol);
    }

    @Override
    public double[] distribution(int state) {
        return distributions[state];
    }

    @Override
    public int[] history(int state) {
        return windows.get(state).stream().mapToInt(seen -> ~seen).toArray();
    }

    @Override
    public int find(int dfaState, int[] history) {
        return numbers.getOrDefault(
                Arrays.stream(history).mapToObj(seen -> ~seen).toList(), dfaState);
    }

    private int number(List<Integer> window) {
        return numbers.computeIfAbsent(window, fresh -> {
            windows.add(window);
            return windows.size() - 1;
        });
    }

    private double[] predict(List<Integer> window, HiddenModel model, double[] settled, double[] shares) {
        double[] belief = settled.clone();
        for (int seen : window) {
            model.observe(belief, seen);
            belief = model.ahead(belief);
        }
        int[] observations = new int[shares.length];
        Map<Integer, Double> together = new HashMap<>();
        for (int symbol = 0; symbol < shares.length; symbol++) {
            observations[symbol] = course.isEvent(symbol)
                    ? course.next(last(window), symbol)
                    : course.dfa().states();
            together.merge(observations[symbol], shares[symbol], Double::sum);
        }
        double[] distribution = new double[shares.length];
        for (int symbol = 0; symbol < shares.length; symbol++) {
            distribution[symbol] = model.observe(belief.clone(), observations[symbol])
                    * shares[symbol]
                    / requireNonNull(together.get(observations[symbol]));
        }
        return SymbolCounts.normalised(distribution);
    }

    /** The belief before anything is seen: the hidden states' shares in a long run. */
    private static double[] settled(HiddenModel model) {
        double[] sums = new double[model.hidden()];
        double[] belief = model.first();
        for (int step = 0; step < SETTLING_STEPS; step++) {
            for (int state = 0; state < sums.length; state++) {
                sums[state] += belief[state];
            }
            belief = model.ahead(belief);
        }
        return SymbolCounts.normalised(sums);
    }

    /** Counts the walks of each length through the automaton, until there are too many. */
    private static int length(Dfa dfa) {
        long[] walks = new long[dfa.states()];
        Arrays.fill(walks, 1);
        long all = dfa.states();
        for (int length = 1; length < LONGEST_WINDOW; length++) {
            long[] shorter = walks.clone();
            Arrays.setAll(
                    walks,
                    state -> IntStream.range(0, dfa.minterms())
                            .map(minterm -> dfa.next(state, minterm))
                            .distinct()
                            .mapToLong(target -> shorter[target])
                            .sum());
            all += Arrays.stream(walks).sum();
            if (all > MOST_WINDOWS) {
                return length;
            }
        }
        return LONGEST_WINDOW;
    }

    private static int last(List<Integer> window) {
        return window.get(window.size() - 1);
    }
}
