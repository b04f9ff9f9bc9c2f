package dev.cef.benchmarks;

import dev.cef.application.LoadedModel;
import dev.cef.application.ModelTraining;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.nio.file.Path;

/** Patterns and models, made as {@code cef train} makes them. */
final class Models {
    static final FileLoader FILES = FileLoader.create(Limits.STANDARD);

    private Models() {}

    static CompiledPattern pattern(Path file, int order) {
        return FILES.pattern(
                file,
                definition -> definition.withSettings(
                        definition.forecast(), definition.model().with("order", Integer.toString(order))));
    }

    static LoadedModel train(CompiledPattern pattern, EventSource events) {
        return ModelTraining.train(FILES.loader(), pattern, events).load("model");
    }

    static LoadedModel cards(int order) {
        return train(pattern(Inputs.RISING, order), Payments.past().table());
    }
}
