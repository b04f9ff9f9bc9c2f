package dev.cef.application;

import dev.cef.domain.evaluation.explain.BoostedReport;
import dev.cef.domain.evaluation.explain.ModelReport;
import dev.cef.domain.evaluation.explain.PartialTrace;
import dev.cef.domain.evaluation.explain.PatternReport;
import dev.cef.domain.evaluation.explain.SymbolNames;
import dev.cef.domain.evaluation.explain.Trace;
import dev.cef.domain.event.EventLog;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.learning.model.BoostedForecaster;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.learning.model.TableForecaster;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.util.ArrayList;
import java.util.Iterator;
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
            lines.addAll(
                    forecaster instanceof TableForecaster table
                            ? new ModelReport(table, new SymbolNames(pattern)).lines()
                            : BoostedReport.lines((BoostedForecaster) forecaster));
        }
        return lines;
    }

    /** The automaton, in Graphviz's language. */
    public List<String> graph() {
        return new PatternReport(plan.pattern()).dot();
    }

    /** What happened to one key, event by event. If no event has that key, the error lists some that occur. */
    public void trace(String key, EventSource events, Consumer<String> lines) {
        EventSource source = events;
        Runnable afterEvent = () -> {};
        if (plan.forecaster() instanceof BoostedForecaster boosted) {
            source = EventLog.of(events, plan.schema(List.of()));
            Iterator<String> reasons = BoostedReport.reasons(boosted, key, source);
            afterEvent = () -> lines.accept("      " + reasons.next());
        }
        if (plan.pattern().hasTable()) {
            new Trace(
                            plan.pattern(),
                            plan.forecaster() instanceof TableForecaster table ? table : null,
                            key,
                            lines,
                            afterEvent)
                    .run(source);
        } else {
            new PartialTrace(plan.pattern(), key, lines, afterEvent).run(source);
        }
    }
}
