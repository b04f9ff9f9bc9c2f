package dev.cef.domain.engine.history;

import dev.cef.domain.event.EventSource;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.learning.boosted.Booster;
import dev.cef.domain.learning.boosted.Ensemble;
import dev.cef.domain.learning.boosted.Horizons;
import dev.cef.domain.learning.features.Categories;
import dev.cef.domain.learning.features.FeatureSet;
import dev.cef.domain.learning.model.BoostedModel;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.learning.training.SurveyedFields;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.port.Background;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Learns boosted trees from stretches of events in memory. The episodes of each stretch start afresh. */
public final class BoostedTrainer {
    private BoostedTrainer() {}

    /** With the pattern's own settings. {@code progress} is told the share of the work that is done. */
    public static LearnedModel train(
            CompiledPattern given, List<EventSource> stretches, Background background, DoubleConsumer progress) {
        check(given);
        CompiledPattern pattern = SurveyedFields.resolve(given, stretches);
        List<Outcomes> histories = stretches.stream()
                .map(stretch -> Outcomes.of(pattern, List.of(stretch)))
                .toList();
        long events = histories.stream().mapToLong(Outcomes::events).sum();
        if (events == 0) {
            throw new InputException("there are no events to train on; check the files, and what was set aside");
        }
        CategoryCounter counter = new CategoryCounter(pattern);
        IntStream.range(0, stretches.size())
                .forEach(stretch -> counter.count(stretches.get(stretch), histories.get(stretch)));
        List<Categories> categories = counter.categories();
        FeatureSet features = new FeatureSet(pattern, categories);
        ForecastSettings forecast = pattern.definition().forecast();
        Horizons horizons = Horizons.of(forecast, pattern.compiler().limits().get(Limit.HORIZON));
        ExampleRecorder recorder = new ExampleRecorder(pattern, features, horizons, histories);
        IntStream.range(0, stretches.size())
                .forEach(stretch -> recorder.record(stretches.get(stretch), histories.get(stretch)));
        ModelSettings settings = pattern.definition().model().with("kind", "boosted");
        Ensemble ensemble = Booster.fit(recorder.examples(), horizons.main(), settings.seed(), background, progress);
        long matches = histories.stream().mapToLong(Outcomes::matches).sum();
        BoostedModel model = new BoostedModel(
                pattern.toStore().withSettings(forecast, settings),
                pattern.files(),
                pattern.plugins(),
                categories,
                features.names().size(),
                horizons,
                ensemble,
                matches > 0);
        return new LearnedModel(
                Forecaster.of(
                        model,
                        pattern.withModel(settings),
                        pattern.definition().source().name()),
                events,
                histories.stream().mapToLong(Outcomes::episodes).sum(),
                matches,
                "");
    }

    private static void check(CompiledPattern pattern) {
        ForecastSettings forecast = pattern.definition().forecast();
        if (pattern.timesOut() && !forecast.inTime()) {
            throw (forecast.given().containsKey("within")
                            ? forecast.place("within")
                            : pattern.definition().pattern())
                    .error(
                            "a time-out comes without an event, so its forecasts are in time; give 'within' under 'forecast' as a duration, such as 1h");
        }
        ModelSettings settings = pattern.definition().model();
        if (settings.scope() == ModelSettings.Scope.KEY) {
            throw settings.place("scope")
                    .error(
                            "all keys share one set of boosted trees, which see each key's own history; use --model tree, or --scope global");
        }
    }
}
