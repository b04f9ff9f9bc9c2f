package dev.cef.domain.episode;

import dev.cef.spi.Memory;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A cursor on one region of one slot. Values are stored so that a cell of 0 reads as empty. */
public final class RegionMemory implements Memory {
    private static final long NAN = Double.doubleToRawLongBits(Double.NaN);

    private final Cells cells;
    private final int first;
    private final int count;
    private final int spill;
    private int slot;

    public RegionMemory(Cells cells, Region region) {
        this.cells = cells;
        first = region.first();
        count = region.count();
        spill = region.spill();
    }

    public RegionMemory at(int newSlot) {
        if (spill < 0) {
            throw new IllegalStateException("memory needs Signature.remembers");
        }
        slot = newSlot;
        return this;
    }

    @Override
    public double number(int cell) {
        return Double.longBitsToDouble(word(cell) ^ NAN);
    }

    @Override
    public void setNumber(int cell, double value) {
        setWord(cell, Double.doubleToRawLongBits(value) ^ NAN);
    }

    @Override
    public long time(int cell) {
        return word(cell) ^ NO_TIME;
    }

    @Override
    public void setTime(int cell, long value) {
        setWord(cell, value ^ NO_TIME);
    }

    @Override
    public @Nullable String text(int cell) {
        Spill kept = cells.spillIfAny(slot, spill);
        return kept == null ? null : kept.text(cell);
    }

    @Override
    public void setText(int cell, @Nullable String value) {
        cells.spill(slot, spill).setText(cell, value);
    }

    private long word(int cell) {
        if (cell < count) {
            return cells.get(slot, first + Objects.checkIndex(cell, count));
        }
        Spill kept = cells.spillIfAny(slot, spill);
        return kept == null ? 0 : kept.word(cell - count);
    }

    private void setWord(int cell, long value) {
        if (cell < count) {
            cells.set(slot, first + Objects.checkIndex(cell, count), value);
        } else {
            cells.spill(slot, spill).setWord(cell - count, value);
        }
    }
}
