package dev.cef.domain.learning.model;

import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.learning.boosted.Ensemble;
import dev.cef.domain.learning.boosted.Horizons;
import dev.cef.domain.learning.features.Categories;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Boosted trees, as training leaves them.
 *
 * @param categories for each of the pattern's features that is a text
 * @param features how many the trees were given
 */
public record BoostedModel(
        PatternDefinition pattern,
        Map<String, String> files,
        List<String> plugins,
        List<Categories> categories,
        int features,
        Horizons horizons,
        Ensemble ensemble,
        boolean hasExamples)
        implements TrainedModel {
    public BoostedModel {
        files = Collections.unmodifiableMap(new TreeMap<>(files));
    }

    @Override
    public BoostedModel withSettings(ForecastSettings forecast, ModelSettings model) {
        return new BoostedModel(
                pattern.withSettings(forecast, model),
                files,
                plugins,
                categories,
                features,
                horizons,
                ensemble,
                hasExamples);
    }
}
