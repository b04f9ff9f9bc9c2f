package dev.cef.domain.engine;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.learning.chain.StateTable;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.matching.alphabet.Alphabet;
import dev.cef.domain.matching.alphabet.Minterms;
import dev.cef.domain.matching.column.CurrentBatch;
import dev.cef.domain.matching.episode.Cells;
import dev.cef.domain.port.Emit;
import dev.cef.domain.port.ResultSink;
import org.jspecify.annotations.Nullable;

/**
 * Moves each key through a state table, and tells the sink. A key's word is its last {@link StateTable#move}, which says
 * both its state and whether its last forecast was positive.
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
    private final int[] lastMoves = new int[EventBatch.CAPACITY];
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
        Cursor at = cursor(pipeline);
        if (emit == Emit.ALL && table.forecasts()) {
            tellAll(at, from, to);
        } else {
            for (int row = nextToTell(from, to); row < to; row = nextToTell(row + 1, to)) {
                tell(at, row);
            }
        }
    }

    private void tellAll(Cursor at, int from, int to) {
        if (table.states() > CACHED_STATES) {
            fetch(from, to);
        }
        for (int row = from; row < to; row++) {
            tell(at, row);
        }
    }

    private void start(Episodes episodes, CurrentBatch rows, int from, int to) {
        for (int row = from; row < to; row++) {
            if (rows.indexes()[row] == 1) {
                episodes.setState(
                        rows.slots()[row], word(table.start(rows.batch().keys()[row]), false));
            }
        }
    }

    /** Nothing here branches on what it reads, so the look-ups of many keys in a large table overlap. */
    private void move(Episodes episodes, int[] slots, int[] symbols, int from, int to) {
        Cells cells = episodes.cells();
        for (int row = from; row < to; row++) {
            long[] page = cells.page(slots[row]);
            int at = cells.row(slots[row]) + Episodes.STATE;
            int last = (int) page[at];
            int move = table.move(StateTable.target(last), symbols[row]);
            page[at] = move;
            moves[row] = move;
            lastMoves[row] = last;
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

    /** Most rows have nothing to tell unless all forecasts are asked for. A loop without the sink's code finds the rest. */
    private int nextToTell(int from, int to) {
        int alerting = table.forecasts() && emit == Emit.ALERTS ? StateTable.POSITIVE : 0;
        for (int row = from; row < to; row++) {
            int changed = (moves[row] ^ lastMoves[row]) & StateTable.POSITIVE;
            if ((changed | (moves[row] & (StateTable.MATCH | StateTable.MATCH_AT_END | alerting))) != 0) {
                return row;
            }
        }
        return to;
    }

    private void tell(Cursor at, int row) {
        boolean forecasts = table.forecasts();
        int move = moves[row];
        if ((move & StateTable.MATCH) != 0) {
            sink.match(at.at(row));
        }
        boolean was = wasPositive(lastMoves[row]);
        if (forecasts && emit.lets(was, (move & StateTable.POSITIVE) != 0)) {
            sink.forecast(at.at(row).after(was), table.forecast(StateTable.target(move)));
        }
        if ((move & StateTable.MATCH_AT_END) != 0) {
            at.remember(row);
        }
    }

    @Override
    public void end(Pipeline pipeline, int slot, long time, boolean closed) {
        if ((table.flags(state(pipeline.episodes().state(slot))) & StateTable.MATCH_AT_END) != 0) {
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
        return StateTable.moveTo(state, positive ? StateTable.POSITIVE : 0);
    }

    static int state(long word) {
        return StateTable.target((int) word);
    }

    static boolean wasPositive(long word) {
        return (word & StateTable.POSITIVE) != 0;
    }

    private Cursor cursor(Pipeline pipeline) {
        if (cursor == null) {
            cursor = new Cursor(pipeline);
        }
        return cursor;
    }
}
