package dev.cef.domain.engine;

import dev.cef.domain.alphabet.Alphabet;
import dev.cef.domain.alphabet.Minterms;
import dev.cef.domain.chain.StateTable;
import dev.cef.domain.column.Rows;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.model.Forecaster;
import dev.cef.domain.port.Emit;
import dev.cef.domain.port.ResultSink;
import org.jspecify.annotations.Nullable;

/**
 * Moves each key through a state table, and tells the sink. A key's word holds its state in the lower half, and in the
 * upper whether its last forecast was positive.
 */
final class TableStepper implements Stepper {
    /** The forecasts of more states than this do not stay in the processor's cache. */
    private static final int CACHED_STATES = 4096;

    private final Minterms minterms;
    private final @Nullable Alphabet alphabet;
    private final StateTable table;
    private final Emit emit;
    private final ResultSink sink;
    private final int[] mintermColumn = new int[EventBatch.CAPACITY];
    private final int[] binColumn = new int[EventBatch.CAPACITY];
    private final int[] symbolColumn = new int[EventBatch.CAPACITY];
    private final int[] moves = new int[EventBatch.CAPACITY];
    private final boolean[] werePositive = new boolean[EventBatch.CAPACITY];
    private @Nullable Cursor cursor;

    /** Never read: it keeps the compiler from dropping {@link #fetch}. */
    @SuppressWarnings("unused")
    private double fetched;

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
        if (table.keyed()) {
            start(pipeline.episodes(), pipeline.rows(), from, to);
        }
        move(pipeline.episodes(), pipeline.rows().slots(), alphabet == null ? mintermColumn : symbolColumn, from, to);
        if (emit == Emit.ALL && table.forecasts() && table.states() > CACHED_STATES) {
            fetch(from, to);
        }
        tell(cursor(pipeline), from, to);
    }

    private void start(Episodes episodes, Rows rows, int from, int to) {
        for (int row = from; row < to; row++) {
            if (rows.indexes()[row] == 1) {
                episodes.setState(rows.slots()[row], table.start(rows.batch().keys()[row]));
            }
        }
    }

    /** Nothing here branches on what it reads, so the look-ups of many keys in a large table overlap. */
    private void move(Episodes episodes, int[] slots, int[] symbols, int from, int to) {
        for (int row = from; row < to; row++) {
            int slot = slots[row];
            long word = episodes.state(slot);
            int move = table.move((int) word, symbols[row]);
            long positive = Integer.signum(move & StateTable.POSITIVE);
            episodes.setState(slot, positive << 32 | StateTable.target(move));
            moves[row] = move;
            werePositive[row] = wasPositive(word);
        }
    }

    /** Touches the rows' forecasts in a loop so short that many loads from memory are under way at once. */
    private void fetch(int from, int to) {
        double sum = 0;
        for (int row = from; row < to; row++) {
            sum += table.forecast(StateTable.target(moves[row])).probability();
        }
        fetched = sum;
    }

    private void tell(Cursor at, int from, int to) {
        boolean forecasts = table.forecasts();
        for (int row = from; row < to; row++) {
            int move = moves[row];
            if ((move & StateTable.MATCH) != 0) {
                sink.match(at.at(row));
            }
            if (forecasts && emit.lets(werePositive[row], (move & StateTable.POSITIVE) != 0)) {
                sink.forecast(at.at(row).after(werePositive[row]), table.forecast(StateTable.target(move)));
            }
            if ((move & StateTable.MATCH_AT_END) != 0) {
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

    static TableStepper of(Forecaster forecaster, Emit emit, ResultSink sink) {
        return new TableStepper(forecaster.pattern().minterms(), forecaster.alphabet(), forecaster.table(), emit, sink);
    }

    /** By row, as of the last step. */
    int[] symbols() {
        return symbolColumn;
    }

    /** By row, as of the last step. */
    int[] moves() {
        return moves;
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
