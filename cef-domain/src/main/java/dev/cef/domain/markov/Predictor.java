package dev.cef.domain.markov;

/** A deterministic automaton over symbols whose every state predicts the next symbol. It starts in state 0. */
public interface Predictor {
    /** With END, if there is one. */
    int symbols();

    int next(int state, int symbol);

    /** Shared, and not to be changed. */
    double[] distribution(int state);

    /** The symbols, oldest first, that the state remembers: they lead to it from state 0. */
    int[] history(int state);
}
