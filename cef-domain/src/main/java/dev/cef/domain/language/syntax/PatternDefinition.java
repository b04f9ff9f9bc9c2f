package dev.cef.domain.language.syntax;

import dev.cef.domain.fault.Source;
import dev.cef.domain.fault.Text;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A pattern file's content, with conditions and patterns still as text. What the file leaves out is null or empty.
 *
 * @param source the whole file, which is what models and servers store
 * @param zone that of {@code hour} and {@code weekday}, which comes from {@code --zone} or a model and not from the file
 */
public record PatternDefinition(
        Source source,
        int version,
        String name,
        List<Named> fields,
        EventRules events,
        List<Text> key,
        @Nullable Text time,
        @Nullable Text gap,
        @Nullable Text deadline,
        @Nullable Text until,
        List<Text> prepare,
        List<Named> define,
        List<Named> parts,
        Text pattern,
        MatchRules matching,
        List<Named> measures,
        List<Text> features,
        ForecastSettings forecast,
        ModelSettings model,
        ZoneId zone) {
    /** From this version of the format on, {@code a.x} is a reference. */
    public static final int WITH_REFERENCES = 2;

    public PatternDefinition withSettings(ForecastSettings newForecast, ModelSettings newModel) {
        return with(features, newForecast, newModel, zone);
    }

    public PatternDefinition withFeatures(List<Text> newFeatures) {
        return with(newFeatures, forecast, model, zone);
    }

    public PatternDefinition withZone(ZoneId newZone) {
        return with(features, forecast, model, newZone);
    }

    private PatternDefinition with(
            List<Text> newFeatures, ForecastSettings newForecast, ModelSettings newModel, ZoneId newZone) {
        return new PatternDefinition(
                source,
                version,
                name,
                fields,
                events,
                key,
                time,
                gap,
                deadline,
                until,
                prepare,
                define,
                parts,
                pattern,
                matching,
                measures,
                newFeatures,
                newForecast,
                newModel,
                newZone);
    }
}
