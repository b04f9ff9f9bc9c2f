package dev.cef.domain.learning.baseline;

/**
 * A hidden Markov model whose observations are the states of a pattern's automaton, and last the end of an episode.
 * The arrays are not to be changed.
 *
 * @param first the hidden state at an episode's first event
 * @param moves from each hidden state to each
 * @param shows from each hidden state to each observation
 */
public record HiddenModel(double[] first, double[][] moves, double[][] shows) {
    public int hidden() {
        return first.length;
    }

    public int observations() {
        return shows[0].length;
    }

    /** The belief about the hidden state, one step later. */
    double[] ahead(double[] belief) {
        double[] next = new double[hidden()];
        for (int from = 0; from < next.length; from++) {
            for (int to = 0; to < next.length; to++) {
                next[to] += belief[from] * moves[from][to];
            }
        }
        return next;
    }

    /** Weighs a belief by an observation, in place, and gives the probability that the observation had. */
    double observe(double[] belief, int observation) {
        double sum = 0;
        for (int state = 0; state < belief.length; state++) {
            belief[state] *= shows[state][observation];
            sum += belief[state];
        }
        for (int state = 0; state < belief.length; state++) {
            belief[state] /= sum;
        }
        return sum;
    }
}
