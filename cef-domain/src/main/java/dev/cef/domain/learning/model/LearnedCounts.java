package dev.cef.domain.learning.model;

import dev.cef.domain.learning.baseline.HiddenModel;
import dev.cef.domain.learning.baseline.StateCounts;
import dev.cef.domain.learning.markov.CounterSuffixTree;
import org.jspecify.annotations.Nullable;

/**
 * What was learned about all keys, or about one. It is not to be changed.
 *
 * @param hidden only where the model was trained as {@code hmm}
 */
public record LearnedCounts(
        CounterSuffixTree counts,
        StateCounts states,
        @Nullable HiddenModel hidden) {}
