package dev.cef.domain.engine;

import dev.cef.domain.alphabet.Alphabet;
import dev.cef.domain.alphabet.Minterms;
import dev.cef.domain.chain.StateTable;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.port.Emit;
import dev.cef.domain.port.ResultSink;
import org.jspecify.annotations.Nullable;

/**
 * Moves each key through a state table, and tells the sink. A key's word holds its state in the lower half, and in the
 * upper whether its last forecast was positive.
 */
final class TableStepper implements Stepper {
    private final Minterms minterms;
    private final @Nullable Alphabet alphabet;
    private final StateTable table;
    private final Emit emit;
    private final ResultSink sink;
    private final int[] mintermColumn = new int[EventBatch.CAPACITY];
    private final int[] binColumn = new int[EventBatch.CAPACITY];
    private final int[] symbolColumn = new int[EventBatch.CAPACITY];
    private @Nullable Cursor cursor;

    /** Without an alphabet the symbols are the minterms. */
    TableStepper(Minterms minterms, @Nullable Alphabet alphabet, StateTable table, Emit emit, ResultSink sink) {
        this.minterms = minterms;
        this.alphabet = alphabet;
        this.table = table;
        this.emit = emit;
        this.sink = sink;
    }

    @Override
    public void step(Pipeline pipeline, int from, int to) {
        minterms.classify(pipeline.registers(), pipeline.rows().batch(), mintermColumn, from, to);
        if (alphabet != null) {
            alphabet.encode(pipeline.registers(), mintermColumn, binColumn, symbolColumn, from, to);
        }
        int[] symbols = alphabet == null ? mintermColumn : symbolColumn;
        int[] slots = pipeline.rows().slots();
        Episodes episodes = pipeline.episodes();
        Cursor at = cursor(pipeline);
        boolean forecasts = table.forecasts();
        for (int row = from; table.keyed() && row < to; row++) {
            if (pipeline.rows().indexes()[row] == 1) {
                episodes.setState(
                        slots[row], table.start(pipeline.rows().batch().keys()[row]));
            }
        }
        for (int row = from; row < to; row++) {
            long word = episodes.state(slots[row]);
            int state = table.next((int) word, symbols[row]);
            int flags = table.flags(state);
            boolean positive = (flags & StateTable.POSITIVE) != 0;
            episodes.setState(slots[row], word(state, positive));
            if ((flags & StateTable.MATCH) != 0) {
                sink.match(at.at(row));
            }
            if (forecasts && emit.lets(wasPositive(word), positive)) {
                sink.forecast(at.at(row).after(wasPositive(word)), table.forecast(state));
            }
            if ((flags & StateTable.MATCH_AT_END) != 0) {
                at.remember(row);
            }
        }
    }

    @Override
    public void end(Pipeline pipeline, int slot, long time, boolean closed) {
        if ((table.flags((int) pipeline.episodes().state(slot)) & StateTable.MATCH_AT_END) != 0) {
            sink.match(cursor(pipeline).atEnd(slot, time));
        }
    }

    static long word(int state, boolean positive) {
        return (positive ? 1L << 32 : 0) | state;
    }

    static boolean wasPositive(long word) {
        return word >>> 32 != 0;
    }

    private Cursor cursor(Pipeline pipeline) {
        if (cursor == null) {
            cursor = new Cursor(pipeline);
        }
        return cursor;
    }
}
