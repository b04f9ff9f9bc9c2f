package dev.cef.application;

import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.learning.model.TableForecaster;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.util.function.UnaryOperator;

/** A model that is ready to run. Errors call it by its name. Immutable, and safe to share. */
public record LoadedModel(Loader loader, Forecaster forecaster, String name) {

    /** The pattern that it was trained with. */
    public CompiledPattern pattern() {
        return forecaster.pattern();
    }

    /** A copy with other forecast or model settings. */
    public LoadedModel with(UnaryOperator<PatternDefinition> overrides) {
        return loader.load(forecaster.model(), name, overrides);
    }

    /** The content of a model file. */
    public byte[] toBytes() {
        return loader.encode(forecaster.model());
    }

    /** Its kind and size, as in "4 symbols; tree, learner backoff, order 6; 232 contexts, 253 states". */
    public String describe() {
        return (forecaster instanceof TableForecaster table
                        ? Words.count(table.model().vocabulary().size(), "symbol") + "; "
                        : "")
                + forecaster.describe();
    }

    /** Whether any event that it was trained on was followed by a match. */
    public boolean hasExamples() {
        return forecaster.hasExamples();
    }
}
