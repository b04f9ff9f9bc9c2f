package dev.cef.application;

import dev.cef.domain.evaluation.Assessment;
import dev.cef.domain.evaluation.EvaluationPlan;
import dev.cef.domain.evaluation.tuning.Goal;
import dev.cef.domain.evaluation.tuning.Tuner;
import dev.cef.domain.event.EventLog;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.learning.training.Corpus;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.port.Attachments;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Searches for a pattern's best features and settings on the earlier events, and scores them on the later ones. */
public final class PatternTuning {
    /** The latest events beyond this share are kept from the search, to score its result. */
    private static final double SEARCHED = 0.75;

    /** So that one candidate takes seconds, however long the history is. */
    private static final long MOST_SEARCHED = 400_000;

    private final Loader loader;
    private final EvaluationPlan plan;
    private final CompiledPattern widest;
    private final EventLog history;
    private final long searched;

    /**
     * The best candidate.
     *
     * @param untried how many candidates there was no time for
     */
    public record Winner(PatternDefinition definition, int untried, List<String> warnings) {}

    /** Reads the events, once. {@code plan} says how the search scores each candidate. */
    public PatternTuning(Loader loader, CompiledPattern pattern, EvaluationPlan plan, EventSource events) {
        this.loader = loader;
        this.plan = plan;
        widest = Tuner.widest(pattern, events);
        history = Resources.history(widest, events);
        searched = (long) (SEARCHED * history.size());
    }

    /** No new candidate is started once {@code hasTime} is false. {@code progress} gets lines for people. */
    public Winner search(Goal goal, BooleanSupplier hasTime, Consumer<String> progress) {
        progress.accept("searching for the best " + goal + "; the last "
                + Words.count(history.size() - searched, "event") + " are kept for the final score");
        // A stretch that begins within episodes would give them false starts.
        long from = widest.dependsOnStart() ? 0 : Math.max(0, searched - MOST_SEARCHED);
        EventLog earlier = Corpus.log(widest, history.stretch(from, Math.min(searched, from + MOST_SEARCHED)));
        Tuner.Result best = new Tuner(plan, goal, Resources.CORES, hasTime, progress).tune(widest, earlier);
        String missed = "no candidate reached that precision, and this one came nearest; ask for less, or add features";
        boolean warned = best.value() < 0 && goal.measure() == Goal.Measure.RECALL;
        return new Winner(
                best.definition(),
                best.skipped(),
                Stream.concat(history.sampling().stream(), warned ? Stream.of(missed) : Stream.empty())
                        .toList());
    }

    /** Scores the winner on the events that the search never saw. */
    public Assessment assess(Winner winner) {
        CompiledPattern tuned = widest.compiler().compile(winner.definition(), Attachments.of(widest.files()));
        EvaluationPlan last = new EvaluationPlan(1, SEARCHED, plan.band(), plan.nearest(), plan.furthest());
        return new ModelEvaluation(loader, tuned, history)
                .assess(last, List.of(winner.definition().model()), false, done -> {});
    }
}
