package dev.cef.adapters.flink;

import dev.cef.domain.engine.Engine;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Source;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pattern.PatternCompiler;
import dev.cef.domain.matching.pipeline.Pipeline;
import dev.cef.domain.port.Attachments;
import dev.cef.domain.port.Emit;
import dev.cef.domain.port.ResultSink;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a worker needs to compile a pattern or load a model. */
sealed interface Recipe extends Serializable {
    Setup setup();

    Loaded load();

    /** A recipe made ready to run. The forecaster is null where it only detects. */
    record Loaded(CompiledPattern pattern, @Nullable Forecaster forecaster) {
        Engine engine(Emit emit, List<String> copied, ResultSink sink) {
            return forecaster == null
                    ? Engine.detecting(pattern, texts(copied), sink)
                    : Engine.forecasting(forecaster, emit, texts(copied), sink);
        }

        Schema schema(List<String> copied) {
            return Pipeline.schema(pattern, forecaster == null ? List.of() : pattern.featureTerms(), texts(copied));
        }

        /** The model that is to replace this one. One that is damaged, or of another pattern, is refused. */
        Loaded successor(Setup setup, byte[] model) {
            Loaded next = new OfModel(setup, model, "the new model").load();
            if (next.pattern.fingerprint() != pattern.fingerprint()) {
                throw new InputException("the new model: its pattern "
                        + Words.quote(next.pattern.definition().name())
                        + " matches differently from the one that runs, and would drop the partial matches;"
                        + " start another job for it");
            }
            return next;
        }

        private static List<Text> texts(List<String> names) {
            return names.stream()
                    .map(name -> Text.of(name, "the copied fields"))
                    .toList();
        }
    }

    record OfModel(Setup setup, byte[] bytes, String name) implements Recipe {
        @Override
        public Loaded load() {
            PatternCompiler compiler = setup.compiler();
            Forecaster forecaster =
                    Forecaster.load(setup.models().decode(bytes, name, compiler.limits()), name, compiler);
            return new Loaded(forecaster.pattern(), forecaster);
        }
    }

    record OfPattern(Setup setup, String name, String text, Map<String, String> files) implements Recipe {
        @Override
        public Loaded load() {
            PatternCompiler compiler = setup.compiler();
            PatternDefinition definition = setup.patterns().parse(new Source(name, text), compiler.limits());
            return new Loaded(compiler.compile(definition, Attachments.of(files)), null);
        }
    }
}
