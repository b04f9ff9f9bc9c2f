package dev.cef.domain.model;

import dev.cef.domain.baseline.HiddenModel;
import dev.cef.domain.baseline.StateCounts;
import dev.cef.domain.markov.CounterSuffixTree;
import org.jspecify.annotations.Nullable;

/**
 * What was learned about all keys, or about one. It is not to be changed.
 *
 * @param hidden only where the model was trained as {@code hmm}
 */
public record Knowledge(
        CounterSuffixTree counts,
        StateCounts states,
        @Nullable HiddenModel hidden) {}
