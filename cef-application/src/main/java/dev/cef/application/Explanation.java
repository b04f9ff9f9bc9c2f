package dev.cef.application;

import dev.cef.domain.evaluation.explain.ModelReport;
import dev.cef.domain.evaluation.explain.PartialTrace;
import dev.cef.domain.evaluation.explain.PatternReport;
import dev.cef.domain.evaluation.explain.SymbolNames;
import dev.cef.domain.evaluation.explain.Trace;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Lines for people on how a pattern or a model works. */
public record Explanation(RunPlan plan) {
    /** The pattern's symbols and automaton; for a model, also what moves its odds. */
    public List<String> overview() {
        CompiledPattern pattern = plan.pattern();
        List<String> lines = new ArrayList<>(new PatternReport(pattern).lines());
        Forecaster forecaster = plan.forecaster();
        if (forecaster != null) {
            lines.add("");
            lines.addAll(new ModelReport(forecaster, new SymbolNames(pattern)).lines());
        }
        return lines;
    }

    /** The automaton, in Graphviz's language. */
    public List<String> graph() {
        return new PatternReport(plan.pattern()).dot();
    }

    /** What happened to one key, event by event. If no event has that key, the error lists some that occur. */
    public void trace(String key, EventSource events, Consumer<String> lines) {
        if (plan.pattern().hasTable()) {
            new Trace(plan.pattern(), plan.forecaster(), key, lines).run(events);
        } else {
            new PartialTrace(plan.pattern(), key, lines).run(events);
        }
    }
}
