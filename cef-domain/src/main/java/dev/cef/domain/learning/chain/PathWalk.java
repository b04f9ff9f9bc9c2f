package dev.cef.domain.learning.chain;

import dev.cef.domain.packed.IntList;
import java.util.Arrays;
import java.util.function.LongConsumer;

/** The paper's waiting times: from each state, a walk over the paths that the future may take. */
public final class PathWalk {
    /** Paths of one length: where each has got to, and how probable it is. */
    private static final class Front {
        private final IntList states = new IntList();
        private double[] probabilities = new double[16];

        int add(int state) {
            if (states.size() == probabilities.length) {
                probabilities = Arrays.copyOf(probabilities, 2 * probabilities.length);
            }
            probabilities[states.size()] = 0;
            states.add(state);
            return states.size() - 1;
        }
    }

    private final Chain chain;
    private final double cutOff;

    /** Where in the front a state's path stands, if it does. */
    private final int[] places;

    private long steps;

    private PathWalk(Chain chain, double cutOff) {
        this.chain = chain;
        this.cutOff = cutOff;
        places = new int[chain.states()];
    }

    /**
     * As {@link WaitingTimes#exact}, but a path that is less probable than {@code cutOff} is not followed, so at most
     * 1/cutOff paths of each length are. At 0 none is dropped, and paths that meet in a state are followed as one.
     *
     * @param checkSteps is told how many steps were taken so far, and may refuse
     */
    public static double[][] waits(Chain chain, int horizon, double cutOff, LongConsumer checkSteps) {
        PathWalk walk = new PathWalk(chain, cutOff);
        double[][] waits = new double[chain.states()][horizon];
        for (int state = 0; state < waits.length; state++) {
            Front front = new Front();
            front.probabilities[front.add(state)] = 1;
            for (int step = 0; step < horizon && front.states.size() > 0; step++) {
                Front longer = new Front();
                for (int path = 0; path < front.states.size(); path++) {
                    waits[state][step] += walk.extend(front.states.get(path), front.probabilities[path], longer);
                }
                front = longer;
                checkSteps.accept(walk.steps);
            }
        }
        return waits;
    }

    /** Gives the probability of the extensions that match. */
    private double extend(int state, double probability, Front longer) {
        double matched = chain.matchesAtEnd(state) ? probability * chain.ending(state) : 0;
        if (chain.closed(state)) {
            return matched;
        }
        double[] distribution = chain.distribution(state);
        for (int symbol = 0; symbol < chain.symbols(); symbol++) {
            int target = chain.next(state, symbol);
            double extended = probability * distribution[symbol];
            if (chain.matches(target)) {
                matched += extended;
            } else if (extended >= cutOff && extended >= Double.MIN_NORMAL) {
                if (cutOff > 0
                        || places[target] >= longer.states.size()
                        || longer.states.get(places[target]) != target) {
                    places[target] = longer.add(target);
                }
                longer.probabilities[places[target]] += extended;
            }
        }
        steps += chain.symbols();
        return matched;
    }
}
