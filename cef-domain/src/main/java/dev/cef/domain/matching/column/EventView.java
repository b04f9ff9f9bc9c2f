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
    private static final double[] NO_NUMBERS = {};
    private static final @Nullable String[] NO_TEXTS = {};

    private final List<Term> fields;
    private final double[][] numbers;
    private final @Nullable String[][] texts;
    private final RegionMemory memory;
    private final int[] slots;
    private long[] times = {};
    private int row;

    EventView(List<Term> fields, RegionMemory memory, int[] slots) {
        this.fields = fields;
        this.memory = memory;
        this.slots = slots;
        numbers = new double[fields.size()][];
        texts = new String[fields.size()][];
    }

    /** For a stage, which reads a batch's own columns. */
    void bind(EventBatch batch, TermProgram program) {
        times = batch.times();
        for (int field = 0; field < numbers.length; field++) {
            numbers[field] = batch.numbers(program.column(fields.get(field)));
            texts[field] = batch.texts(program.column(fields.get(field)));
        }
    }

    /** For a function, whose values may be any terms. */
    void bind(EventBatch batch, Registers registers) {
        times = batch.times();
        for (int field = 0; field < numbers.length; field++) {
            boolean isNumber = fields.get(field).sort() == Term.Sort.NUMBER;
            numbers[field] = isNumber ? registers.numbers(fields.get(field)) : NO_NUMBERS;
            texts[field] = isNumber ? NO_TEXTS : registers.texts(fields.get(field));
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
