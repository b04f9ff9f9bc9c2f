package dev.cef.domain.learning.model;

import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.learning.markov.CounterSuffixTree;
import dev.cef.domain.learning.timing.StepTimes;
import dev.cef.domain.matching.alphabet.Vocabulary;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A model of the kinds that run as a table. Forecasts are not part of it: they are worked out from the counts
 * when it is loaded, so the settings can still be changed then.
 *
 * @param pattern with the settings that training was given or chose
 * @param files the content of those that the pattern names
 * @param plugins the names of those that it needs
 * @param keys those with enough history for a model of their own; null unless it was trained with {@code scope: key}
 * @param times of all keys together, and not to be changed; empty where the pattern has no time
 */
public record TableModel(
        PatternDefinition pattern,
        Map<String, String> files,
        List<String> plugins,
        Vocabulary vocabulary,
        LearnedCounts global,
        @Nullable Map<String, LearnedCounts> keys,
        StepTimes times)
        implements TrainedModel {
    public TableModel {
        files = Collections.unmodifiableMap(new TreeMap<>(files));
        plugins = List.copyOf(plugins);
        keys = keys == null ? null : Collections.unmodifiableMap(new TreeMap<>(keys));
    }

    /** Of all keys together. */
    public CounterSuffixTree counts() {
        return global.counts();
    }

    /** The one that its settings ask for, or that of its counts where they leave it open. */
    public int order() {
        int asked = pattern.model().order();
        return asked == ModelSettings.AUTO ? counts().order() : asked;
    }

    @Override
    public TableModel withSettings(ForecastSettings forecast, ModelSettings model) {
        return new TableModel(pattern.withSettings(forecast, model), files, plugins, vocabulary, global, keys, times);
    }

    /** With other counts of contexts for all keys, and all else as it is. */
    public TableModel withCounts(CounterSuffixTree counts) {
        LearnedCounts counted = new LearnedCounts(counts, global.states(), global.hidden());
        return new TableModel(pattern, files, plugins, vocabulary, counted, keys, times);
    }
}
