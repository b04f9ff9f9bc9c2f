package dev.cef.domain.language.syntax;

import dev.cef.domain.fault.Source;
import dev.cef.domain.fault.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A pattern file's content, with conditions and patterns still as text. What the file leaves out is null or empty.
 *
 * @param source the whole file, which is what models and servers store
 */
public record PatternDefinition(
        Source source,
        String name,
        List<Named> fields,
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
        List<Text> features,
        ForecastSettings forecast,
        ModelSettings model) {

    public PatternDefinition withSettings(ForecastSettings newForecast, ModelSettings newModel) {
        return new PatternDefinition(
                source,
                name,
                fields,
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
                features,
                newForecast,
                newModel);
    }

    public PatternDefinition withFeatures(List<Text> newFeatures) {
        return new PatternDefinition(
                source,
                name,
                fields,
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
                newFeatures,
                forecast,
                model);
    }
}
