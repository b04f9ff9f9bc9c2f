package dev.cef.domain.learning.timing;

import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.learning.chain.Chain;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;

/**
 * The distribution of the time until the next match, for all states at once: the first-passage equations of a
 * semi-Markov process, solved point by point over a grid. The cost is points x (states x symbols + moves x points).
 */
public final class TimedWaits {
    /** The grid is made coarser until it takes no more operations than this, or is as coarse as is of any use. */
    private static final long BUDGET = 1_000_000_000L;

    private static final int COARSEST = 15;

    /** A number that is kept counts as this many operations. */
    private static final int KEEPING = 64;

    /** A sweep that changes no probability by more than this is the last. */
    private static final double SETTLED = 1e-11;

    /** Smaller probabilities say nothing, and their products would be denormal and slow. */
    private static final double NEGLIGIBLE = 1e-100;

    private static final int MATCH = -1;
    private static final int NOWHERE = -2;

    /** A step into a state. Many states share one, and so its convolution. */
    private record Move(Delay delay, int target) {}

    private final Chain chain;
    private final TimeGrid grid;
    private final List<Move> moves = new ArrayList<>();
    /** By state and symbol, END last. A closed state has none. */
    private final int[][] moveOf;

    private final double[] goesOn;

    private TimedWaits(Chain chain, StepTimes times, TimeGrid grid, boolean endsByTime) {
        this.chain = chain;
        this.grid = grid;
        moveOf = new int[chain.states()][];
        goesOn = new double[chain.states()];
        Delays delays = new Delays(times, grid);
        Map<Move, Integer> numbers = new HashMap<>();
        for (int state = 0; state < moveOf.length; state++) {
            int last = LastSymbol.of(chain.history(state));
            goesOn[state] = endsByTime ? 1 : delays.goesOn(last);
            moveOf[state] = new int[chain.closed(state) ? 0 : chain.distribution(state).length];
            for (int symbol = 0; symbol < moveOf[state].length; symbol++) {
                Move move = new Move(delays.of(last, symbol), target(chain, state, symbol));
                moveOf[state][symbol] = numbers.computeIfAbsent(move, fresh -> moves.size());
                if (numbers.size() > moves.size()) {
                    moves.add(move);
                }
            }
        }
    }

    /**
     * On the finest grid that the budget allows.
     *
     * @param chain of {@link LastSymbol} predictors
     * @param endsByTime whether a gap or a deadline makes sure that some step follows every event
     */
    public static TimedWaits plan(
            Chain chain, StepTimes times, ForecastSettings settings, boolean endsByTime, int mostPoints) {
        for (int cells = TimeGrid.FINE; ; cells /= 2) {
            TimedWaits plan = new TimedWaits(chain, times, TimeGrid.of(times, settings, cells, mostPoints), endsByTime);
            if (cells <= COARSEST || plan.cost() <= BUDGET) {
                return plan;
            }
        }
    }

    public TimeGrid grid() {
        return grid;
    }

    /**
     * Entry [s][k] is the probability that, from state s, the next match comes after k cells.
     *
     * @param checkWork is told how many operations it takes at least, and may refuse
     */
    public double[][] solve(LongConsumer checkWork) {
        long work = cost();
        checkWork.accept(work);
        double[][] waits = new double[chain.states()][grid.points()];
        double[] worth = new double[moves.size()];
        double[] known = new double[waits.length];
        double[] now = new double[waits.length];
        InstantSteps instant = instantSteps();
        for (int point = 0; point < grid.points(); point++) {
            for (int number = 0; number < worth.length; number++) {
                Move move = moves.get(number);
                worth[number] = move.target == MATCH
                        ? move.delay.at(point)
                        : move.target == NOWHERE ? 0 : move.delay.before(waits[move.target], point);
            }
            for (int state = 0; state < known.length; state++) {
                // The end that follows 'until' takes no time.
                known[state] =
                        !chain.closed(state) ? expected(state, worth) : point == 0 && chain.matchesAtEnd(state) ? 1 : 0;
            }
            while (instant.sweep(known, now) > SETTLED && instant.size() > 0) {
                work += instant.size() + now.length;
                checkWork.accept(work);
            }
            for (int state = 0; state < now.length; state++) {
                now[state] = now[state] < NEGLIGIBLE ? 0 : now[state];
                waits[state][point] = now[state];
            }
        }
        return waits;
    }

    private double expected(int state, double[] worth) {
        double[] distribution = chain.distribution(state);
        double sum = 0;
        for (int symbol = 0; symbol < distribution.length; symbol++) {
            sum += distribution[symbol] * worth[moveOf[state][symbol]];
        }
        return goesOn[state] * sum;
    }

    private InstantSteps instantSteps() {
        InstantSteps instant = new InstantSteps(chain.states());
        for (int state = 0; state < moveOf.length; state++) {
            for (int symbol = 0; symbol < moveOf[state].length; symbol++) {
                Move move = moves.get(moveOf[state][symbol]);
                if (move.target >= 0 && move.delay.at(0) > 0) {
                    instant.add(
                            state, move.target, goesOn[state] * chain.distribution(state)[symbol] * move.delay.at(0));
                }
            }
        }
        return instant;
    }

    private long cost() {
        long convolving = moves.stream()
                .mapToLong(move -> move.target < 0 ? 1 : 1 + move.delay.size())
                .sum();
        return grid.points() * (convolving + (long) chain.states() * (chain.symbols() + KEEPING));
    }

    private static int target(Chain chain, int state, int symbol) {
        if (symbol == chain.symbols()) {
            return chain.matchesAtEnd(state) ? MATCH : NOWHERE;
        }
        int target = chain.next(state, symbol);
        return chain.matches(target) ? MATCH : target;
    }
}
