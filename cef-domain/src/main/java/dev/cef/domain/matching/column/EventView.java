package dev.cef.domain.matching.column;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.matching.episode.RegionMemory;
import dev.cef.spi.Event;
import dev.cef.spi.Memory;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One row of a batch as a plugin sees it: its own fields by their numbers, and its own memory. */
final class EventView implements Event {
    private final int[] columns;
    private final double[][] numbers;
    private final @Nullable String[][] texts;
    private final RegionMemory memory;
    private final int[] slots;
    private long[] times = {};
    private int row;

    EventView(List<Term> fields, TermProgram program, RegionMemory memory, int[] slots) {
        this.memory = memory;
        this.slots = slots;
        columns = fields.stream().mapToInt(program::column).toArray();
        numbers = new double[columns.length][];
        texts = new String[columns.length][];
    }

    void bind(EventBatch batch) {
        times = batch.times();
        for (int field = 0; field < columns.length; field++) {
            numbers[field] = batch.numbers(columns[field]);
            texts[field] = batch.texts(columns[field]);
        }
    }

    EventView at(int newRow) {
        row = newRow;
        return this;
    }

    int row() {
        return row;
    }

    double[] numbers(int field) {
        return numbers[field];
    }

    @Nullable
    String[] texts(int field) {
        return texts[field];
    }

    @Override
    public double number(int field) {
        return numbers[field][row];
    }

    @Override
    public @Nullable String text(int field) {
        return texts[field][row];
    }

    @Override
    public long time() {
        return times[row];
    }

    @Override
    public Memory memory() {
        return memory.at(slots[row]);
    }
}
