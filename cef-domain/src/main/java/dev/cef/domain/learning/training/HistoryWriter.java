package dev.cef.domain.learning.training;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.matching.column.CurrentBatch;
import dev.cef.domain.matching.column.Registers;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pipeline.Episodes;
import dev.cef.domain.matching.pipeline.Pipeline;
import dev.cef.domain.matching.pipeline.Stepper;

/** Writes a run's events into a history. */
final class HistoryWriter implements Stepper {
    /** Gives rows their symbols. */
    @FunctionalInterface
    interface Encoder {
        /** {@code bins} is scratch space. */
        void encode(Registers registers, int[] minterms, int[] bins, int[] symbols, int from, int to);
    }

    private final CompiledPattern pattern;
    private final Encoder encoder;
    private final SymbolHistory history = new SymbolHistory();
    private final int[] minterms = new int[EventBatch.CAPACITY];
    private final int[] bins = new int[EventBatch.CAPACITY];
    private final int[] symbols = new int[EventBatch.CAPACITY];
    private final int[] numbers = new int[EventBatch.CAPACITY];
    private boolean sawEnd;

    HistoryWriter(CompiledPattern pattern, Encoder encoder) {
        this.pattern = pattern;
        this.encoder = encoder;
    }

    @Override
    public void step(Pipeline pipeline, int from, int to) {
        CurrentBatch rows = pipeline.rows();
        Episodes episodes = pipeline.episodes();
        pattern.minterms().classify(pipeline.registers(), rows.batch(), minterms, from, to);
        encoder.encode(pipeline.registers(), minterms, bins, symbols, from, to);
        for (int row = from; row < to; row++) {
            if (rows.indexes()[row] == 1) {
                episodes.setState(
                        rows.slots()[row], history.newEpisode(rows.batch().keys()[row]));
            }
            numbers[row] = (int) episodes.state(rows.slots()[row]);
        }
        history.addAll(numbers, symbols, rows.batch().times(), from, to);
    }

    /** After {@code until} the end is certain, and the chain knows so; counting it would blur the shorter contexts. */
    @Override
    public void end(Pipeline pipeline, int slot, long time, boolean closed) {
        if (!closed) {
            history.add((int) pipeline.episodes().state(slot), SymbolHistory.END, time);
            sawEnd = true;
        }
    }

    SymbolHistory history() {
        return history;
    }

    boolean sawEnd() {
        return sawEnd;
    }
}
