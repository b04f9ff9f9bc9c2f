package dev.cef.runtime.deployment;

import dev.cef.domain.engine.Engine;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.LiveConsumer;
import dev.cef.domain.event.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Gives each event to the deployed engine and then to the candidate. What only the candidate reads is optional, so no feed fails for it. */
final class CandidateFork implements LiveConsumer {
    private final Engine deployed;
    private final Candidate candidate;
    private final Schema schema;
    private final EventBatch batch;
    private final int[] deployedColumns;
    private final int[] candidateColumns;

    CandidateFork(Engine deployed, Candidate candidate) {
        this.deployed = deployed;
        this.candidate = candidate;
        Schema own = deployed.schema();
        List<Input> inputs = new ArrayList<>(own.inputs());
        for (Input input : candidate.inputs) {
            if (find(inputs, input) < 0) {
                // The tag stays last.
                inputs.add(inputs.size() - 1, input.optional());
            }
        }
        schema = new Schema(own.key(), own.time(), inputs, own.copied(), own.tiebreak(), own.zone());
        batch = new EventBatch(own);
        deployedColumns = IntStream.range(0, own.inputs().size())
                .map(column -> column < own.firstCopied() ? column : inputs.size() - 1)
                .toArray();
        candidateColumns =
                candidate.inputs.stream().mapToInt(input -> find(inputs, input)).toArray();
    }

    /** The deployed engine's columns, then the candidate's further ones, and then the tag. */
    Schema schema() {
        return schema;
    }

    @Override
    public void accept(EventBatch events) {
        fork(events, Engine::accept);
    }

    @Override
    public void acceptAhead(EventBatch single) {
        fork(single, Engine::acceptAhead);
    }

    @Override
    public void advanceTo(long time) {
        both(engine -> engine.advanceTo(time));
    }

    @Override
    public void startOver() {
        both(Engine::startOver);
    }

    @Override
    public void setTimeBack(long time) {
        both(engine -> engine.setTimeBack(time));
    }

    @Override
    public void endEpisodes() {
        both(Engine::endEpisodes);
    }

    @Override
    public void endEpisode(String key) {
        both(engine -> engine.endEpisode(key));
    }

    @Override
    public long shortestSpan() {
        return deployed.shortestSpan();
    }

    private void fork(EventBatch events, BiConsumer<Engine, EventBatch> step) {
        batch.setSize(0);
        batch.append(events, deployedColumns, 0, events.size());
        step.accept(deployed, batch);
        candidate.take(events, candidateColumns, step);
    }

    private void both(Consumer<Engine> step) {
        step.accept(deployed);
        candidate.run(step);
    }

    private static int find(List<Input> inputs, Input wanted) {
        return IntStream.range(0, inputs.size())
                .filter(column -> inputs.get(column).kind() == wanted.kind()
                        && inputs.get(column).mayBeTime() == wanted.mayBeTime()
                        && inputs.get(column)
                                .names()
                                .toString()
                                .equalsIgnoreCase(wanted.names().toString()))
                .findFirst()
                .orElse(-1);
    }
}
