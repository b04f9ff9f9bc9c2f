package dev.cef.domain.matching.pipeline;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.matching.alphabet.Alphabet;
import dev.cef.domain.matching.automaton.Dfa;
import dev.cef.domain.matching.automaton.MoveTable;
import dev.cef.domain.matching.column.CurrentBatch;
import dev.cef.domain.matching.episode.Cells;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pattern.Ending;
import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import org.jspecify.annotations.Nullable;

/** Matches by one look-up in a {@link MoveTable} for each event. A key's state cell holds its latest move. */
public final class TableMatcher implements Matcher {
    private final CompiledPattern pattern;
    private final @Nullable Alphabet alphabet;
    private final MoveTable table;
    private final int[] minterms = new int[EventBatch.CAPACITY];
    private final int[] bins = new int[EventBatch.CAPACITY];
    private final int[] symbols;
    private final int[] moves = new int[EventBatch.CAPACITY];

    private int @Nullable [] distances;

    /** Without an alphabet the table's symbols are the minterms. */
    public TableMatcher(CompiledPattern pattern, @Nullable Alphabet alphabet, MoveTable table) {
        this.pattern = pattern;
        this.alphabet = alphabet;
        this.table = table;
        symbols = alphabet == null ? minterms : new int[EventBatch.CAPACITY];
    }

    @Override
    public int[] match(Pipeline pipeline, int from, int to) {
        CurrentBatch rows = pipeline.rows();
        pattern.minterms().classify(pipeline.registers(), rows.batch(), minterms, from, to);
        if (alphabet != null) {
            alphabet.encode(pipeline.registers(), minterms, bins, symbols, from, to);
        }
        for (int row = from; table.keyed() && row < to; row++) {
            if (rows.indexes()[row] == 1) {
                setTableState(
                        pipeline.episodes(),
                        rows.slots()[row],
                        table.start(rows.batch().keys()[row]));
            }
        }
        move(pipeline.episodes().cells(), rows.slots(), from, to);
        return moves;
    }

    /** Nothing here branches on what it reads, so the look-ups of many keys in a large table overlap. */
    private void move(Cells cells, int[] slots, int from, int to) {
        for (int row = from; row < to; row++) {
            long[] page = cells.page(slots[row]);
            int at = cells.row(slots[row]) + Episodes.STATE;
            int move = table.move(MoveTable.target((int) page[at]), symbols[row]);
            page[at] = move;
            moves[row] = move;
        }
    }

    @Override
    public int distance(Episodes episodes, int slot, long now) {
        return distances()[state(episodes, slot)];
    }

    @Override
    public void describe(Pipeline pipeline, int slot, int row, long index, long time, Progress into) {
        Dfa dfa = pattern.dfa();
        int state = state(pipeline.episodes(), slot);
        into.place = state;
        into.distance = distances()[state];
        into.steps = into.distance;
        if (into.distance == 0) {
            int nearest = dfa.matchesAtEnd(state) ? 0 : Dfa.UNREACHABLE;
            for (int minterm = 0; minterm < dfa.minterms(); minterm++) {
                nearest = Math.min(nearest, distances()[dfa.next(state, minterm)]);
            }
            into.steps = nearest == Dfa.UNREACHABLE ? nearest : nearest + 1;
        }
        into.windowEnd = Ending.NEVER;
        into.timeout = Ending.NEVER;
    }

    private int[] distances() {
        if (distances == null) {
            distances = pattern.dfa().distances();
        }
        return distances;
    }

    @Override
    public boolean matchesAtEnd(Episodes episodes, int slot, long time) {
        return (episodes.state(slot) & MATCH_AT_END) != 0;
    }

    @Override
    public int state(Episodes episodes, int slot) {
        return table.dfaState(tableState(episodes, slot));
    }

    @Override
    public void write(Episodes episodes, int slot, Packer out) {
        out.count(state(episodes, slot));
    }

    @Override
    public void read(Episodes episodes, int slot, Unpacker in) {
        setTableState(episodes, slot, in.below(pattern.dfa().states()));
    }

    /** By row, as of the latest call of {@link #match}. */
    public int[] symbols() {
        return symbols;
    }

    /** By row, as of the latest call of {@link #match}. */
    public int[] moves() {
        return moves;
    }

    public int tableState(Episodes episodes, int slot) {
        return MoveTable.target((int) episodes.state(slot));
    }

    public void setTableState(Episodes episodes, int slot, int state) {
        episodes.setState(slot, table.moveTo(state));
    }
}
