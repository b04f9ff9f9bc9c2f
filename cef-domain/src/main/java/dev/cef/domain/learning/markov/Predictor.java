package dev.cef.domain.learning.markov;

/** A deterministic automaton over symbols whose every state predicts the next symbol. */
public interface Predictor {
    /** With END, if there is one. */
    int symbols();

    /** The state that remembers nothing, while the pattern's automaton is in this state. */
    int start(int dfaState);

    int next(int state, int symbol);

    /** Shared, and not to be changed. */
    double[] distribution(int state);

    /**
     * What the state remembers, oldest first: symbols, or states q of the pattern's automaton as ~q. Unlike the state's
     * number, this means the same in every model with the same symbols.
     */
    int[] history(int state);

    /** The state that remembers as much of any predictor's {@link #history} as this one has use for. */
    int find(int dfaState, int[] history);
}
