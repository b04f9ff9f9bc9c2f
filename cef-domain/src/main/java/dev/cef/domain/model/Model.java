package dev.cef.domain.model;

import dev.cef.domain.alphabet.Vocabulary;
import dev.cef.domain.language.ForecastSettings;
import dev.cef.domain.language.ModelSettings;
import dev.cef.domain.language.PatternDefinition;
import dev.cef.domain.markov.CounterSuffixTree;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What training leaves, and what a model file holds. Forecasts are not part of it: they are worked out from the counts
 * when it is loaded, so the settings can still be changed then.
 *
 * @param pattern with the settings that training was given or chose
 * @param files the content of those that the pattern names
 * @param plugins the names of those that it needs
 * @param counts not to be changed
 */
public record Model(
        PatternDefinition pattern,
        Map<String, String> files,
        List<String> plugins,
        Vocabulary vocabulary,
        CounterSuffixTree counts) {
    public Model {
        files = Collections.unmodifiableMap(new TreeMap<>(files));
        plugins = List.copyOf(plugins);
    }

    public Model withSettings(ForecastSettings forecast, ModelSettings model) {
        return new Model(pattern.withSettings(forecast, model), files, plugins, vocabulary, counts);
    }
}
