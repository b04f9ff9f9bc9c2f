package dev.cef.domain.learning.markov;

import java.util.List;

/** Predicts the next symbol from the longest suffix of the history that is among its contexts. */
public interface SuffixModel {
    /** With END, if there is one. */
    int symbols();

    /** Its contexts, each with its oldest symbol first. Every suffix of one is among them, the empty one too. */
    List<int[]> labels();

    /** The distribution after a history, whose oldest symbol comes first. Shared, and not to be changed. */
    double[] after(int[] history);
}
