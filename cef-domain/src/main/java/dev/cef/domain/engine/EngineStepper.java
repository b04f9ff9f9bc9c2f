package dev.cef.domain.engine;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.matching.pipeline.Matcher;
import dev.cef.domain.matching.pipeline.Pipeline;
import dev.cef.domain.matching.pipeline.Stepper;
import org.jspecify.annotations.Nullable;

/** The engine's step, in three parts that each run over a column of rows: match, score, emit. */
final class EngineStepper implements Stepper {
    private final Emitter emitter;
    private final double[] probabilities = new double[EventBatch.CAPACITY];
    private Matcher matcher;
    private @Nullable Scorer scorer;

    /** Without a scorer it only detects. */
    EngineStepper(Matcher matcher, @Nullable Scorer scorer, Emitter emitter) {
        this.matcher = matcher;
        this.scorer = scorer;
        this.emitter = emitter;
    }

    @Override
    public void step(Pipeline pipeline, int from, int to) {
        int[] matches = matcher.match(pipeline, from, to);
        if (scorer == null) {
            emitter.emitMatches(pipeline, matches, from, to);
        } else {
            scorer.score(pipeline, probabilities, from, to);
            emitter.emitResults(pipeline, matches, scorer, probabilities, from, to);
        }
    }

    @Override
    public void end(Pipeline pipeline, int slot, long time, boolean closed) {
        emitter.endEpisode(pipeline, slot, time, matcher.matchesAtEnd(pipeline.episodes(), slot));
    }

    Matcher matcher() {
        return matcher;
    }

    @Nullable
    Scorer scorer() {
        return scorer;
    }

    Emitter emitter() {
        return emitter;
    }

    /** Goes on with another model. The caller has moved every key to its table. */
    void use(TableScorer model) {
        matcher = model.matcher();
        scorer = model;
    }
}
