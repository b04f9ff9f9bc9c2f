package dev.cef.benchmarks;

import dev.cef.cli.wiring.FileLoader;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.learning.model.Model;
import dev.cef.domain.learning.training.Corpus;
import dev.cef.domain.learning.training.Trainer;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.nio.file.Path;
import java.util.List;

/** Patterns and models, made as {@code cef train} makes them. */
final class Models {
    static final FileLoader WORKBENCH = FileLoader.create(Limits.STANDARD);

    private Models() {}

    static CompiledPattern pattern(Path file, int order) {
        return WORKBENCH.pattern(
                file,
                definition -> definition.withSettings(
                        definition.forecast(), definition.model().with("order", Integer.toString(order))));
    }

    static Corpus corpus(CompiledPattern pattern, Table events) {
        return Corpus.record(pattern, List.of(events), Limits.STANDARD);
    }

    static Forecaster train(CompiledPattern pattern, Table events) {
        Model model = new Trainer(corpus(pattern, events), Limits.STANDARD).train();
        return Forecaster.of(model, pattern, "model", Limits.STANDARD);
    }

    static Forecaster cards(int order) {
        return train(pattern(Inputs.RISING, order), Payments.past().table());
    }
}
