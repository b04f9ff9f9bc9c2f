package dev.cef.domain.learning.model;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.domain.learning.boosted.Attribution;
import dev.cef.domain.learning.boosted.Horizons;
import dev.cef.domain.learning.features.FeatureSet;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Boosted trees, joined to their pattern's features. */
public record BoostedForecaster(
        BoostedModel model, CompiledPattern pattern, FeatureSet features, Attribution attribution)
        implements Forecaster {
    static BoostedForecaster of(BoostedModel model, CompiledPattern pattern, String name) {
        FeatureSet features =
                FeatureSet.categories(pattern) == model.categories().size()
                        ? new FeatureSet(pattern, model.categories())
                        : null;
        if (features == null || features.names().size() != model.features()) {
            throw new InputException(
                    name
                            + ": its trees do not fit its pattern's features, so a plugin has changed; use the plugins that it was trained with, or train again");
        }
        ForecastSettings forecast = model.pattern().forecast();
        Horizons horizons = model.horizons();
        long cell = horizons.cell();
        String remedy = ", or train again with this 'within'";
        if (forecast.inTime() != cell > 0) {
            throw forecast.place("within")
                    .error("the boosted trees of " + name + " count "
                            + (cell > 0 ? "time; give a duration" : "events; give a number") + remedy);
        } else if (Forecast.within(forecast, cell) > horizons.last()
                || (cell > 0
                        && (forecast.withinNanos() % cell != 0 || forecast.withinNanos() / cell >= horizons.last()))) {
            throw forecast.place("within")
                    .error("the boosted trees of " + name + " look up to "
                            + (cell == 0
                                    ? horizons.last() + " events ahead"
                                    : SettingValues.spell((horizons.last() - 1) * cell) + " ahead, in steps of "
                                            + SettingValues.spell(cell))
                            + "; keep to that" + remedy);
        } else if (forecast.given().containsKey("horizon") && Horizons.length(forecast, cell) > horizons.last()) {
            throw forecast.place("horizon")
                    .error("the boosted trees of " + name
                            + " do not look that far ahead; shorten the horizon, or train again with it");
        }
        return new BoostedForecaster(
                model, pattern, features, new Attribution(model.ensemble(), horizons.main(), model.features()));
    }

    @Override
    public String describe() {
        return "boosted; " + Words.count(model.ensemble().trees(), "tree") + " on "
                + Words.count(ranking().size(), "feature");
    }

    /** Each feature that the trees use, with its share in moving the forecasts; the largest first. */
    public Map<String, Double> ranking() {
        double[] shares = attribution.shares();
        Map<String, Double> ranking = new LinkedHashMap<>();
        IntStream.range(0, shares.length)
                .filter(feature -> shares[feature] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(feature -> -shares[feature]))
                .forEach(feature ->
                        ranking.putIfAbsent(features.names().get(feature).text(), shares[feature]));
        return Collections.unmodifiableMap(ranking);
    }

    @Override
    public boolean hasExamples() {
        return model.hasExamples();
    }
}
