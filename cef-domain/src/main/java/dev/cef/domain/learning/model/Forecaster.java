package dev.cef.domain.learning.model;

import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pattern.PatternCompiler;
import dev.cef.domain.port.Attachments;

/** A model made ready to run: immutable, and shared by any number of engines. */
public sealed interface Forecaster permits TableForecaster, BoostedForecaster {
    /** Compiles the model's own pattern with the plugins that it was trained with. Errors call it by {@code name}. */
    static Forecaster load(TrainedModel model, String name, PatternCompiler compiler) {
        PatternCompiler own = new PatternCompiler(compiler.catalog().only(model.plugins(), name), compiler.limits());
        return of(model, own.compile(model.pattern(), Attachments.of(model.files())), name);
    }

    /** For a model whose pattern is already compiled. */
    static Forecaster of(TrainedModel model, CompiledPattern pattern, String name) {
        ModelSettings settings = model.pattern().model();
        if (settings.kind() == ModelSettings.Kind.AUTO || settings.kind().isTable() != model instanceof TableModel) {
            throw settings.place("kind")
                    .error(name + " was trained as " + (model instanceof TableModel ? "a table" : "boosted trees")
                            + "; leave the kind as it is, or train again with --model "
                            + SettingValues.word(settings.kind()));
        }
        return model instanceof TableModel table
                ? TableForecaster.of(table, pattern, name, pattern.compiler().limits())
                : BoostedForecaster.of((BoostedModel) model, pattern, name);
    }

    /** The same in less memory, for one that is to run for long. Errors call it by {@code name}. */
    default Forecaster compact(String name) {
        return this;
    }

    TrainedModel model();

    CompiledPattern pattern();

    /** Its kind and size, for people. */
    String describe();

    /** Whether any event that it was trained on was followed by a match. */
    boolean hasExamples();
}
