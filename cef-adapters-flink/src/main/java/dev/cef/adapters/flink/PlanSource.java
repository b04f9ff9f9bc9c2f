package dev.cef.adapters.flink;

import dev.cef.application.RunPlan;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Source;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.port.Attachments;
import java.io.Serializable;
import java.util.Map;
import java.util.function.UnaryOperator;

/** A model file, or a pattern's text, in a form that Flink can send to each worker to be loaded there. */
sealed interface PlanSource extends Serializable {
    Setup setup();

    RunPlan load();

    /** Loads a model that is to replace what runs. One that is damaged, or of another pattern, is refused. */
    default RunPlan loadReplacement(RunPlan running, byte[] model) {
        RunPlan next = new OfModel(setup(), model, "the new model").load();
        if (next.pattern().fingerprint() != running.pattern().fingerprint()) {
            throw new InputException("the new model: its pattern "
                    + Words.quote(next.pattern().definition().name())
                    + " matches differently from the one that runs, and would drop the partial matches;"
                    + " start another job for it");
        }
        return next;
    }

    record OfModel(Setup setup, byte[] bytes, String name) implements PlanSource {
        @Override
        public RunPlan load() {
            return RunPlan.forecasting(setup.loader().load(bytes, name));
        }
    }

    record OfPattern(Setup setup, String name, String text, Map<String, String> files) implements PlanSource {
        @Override
        public RunPlan load() {
            return RunPlan.detecting(compile(UnaryOperator.identity()));
        }

        CompiledPattern compile(UnaryOperator<PatternDefinition> overrides) {
            return setup.loader().compile(new Source(name, text), Attachments.of(files), overrides);
        }
    }
}
