package dev.cef.domain.matching.episode;

import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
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
        OverflowState kept = cells.spillIfAny(slot, spill);
        return kept == null ? null : kept.text(cell);
    }

    @Override
    public void setText(int cell, @Nullable String value) {
        cells.spill(slot, spill).setText(cell, value);
    }

    /** Its words and then its texts, wherever each lies, so that a region of another size can read them. */
    public void write(Packer out) {
        OverflowState kept = cells.spillIfAny(slot, spill);
        int words = count + (kept == null ? 0 : kept.words());
        int texts = kept == null ? 0 : kept.texts();
        out.count(words);
        for (int cell = 0; cell < words; cell++) {
            out.word(word(cell));
        }
        out.count(texts);
        for (int cell = 0; cell < texts; cell++) {
            out.text(text(cell));
        }
    }

    /** Reads what {@link #write} wrote into an empty memory, or passes over it. */
    public static void read(Unpacker in, @Nullable RegionMemory memory) {
        // Only what is set is put back, since a spill that is written to doubles, and would at every reading.
        int words = in.size();
        for (int cell = 0; cell < words; cell++) {
            long word = in.word();
            if (memory != null && word != 0) {
                memory.setWord(cell, word);
            }
        }
        int texts = in.size();
        for (int cell = 0; cell < texts; cell++) {
            String text = in.text();
            if (memory != null && text != null) {
                memory.setText(cell, text);
            }
        }
    }

    private long word(int cell) {
        if (cell < count) {
            return cells.get(slot, first + Objects.checkIndex(cell, count));
        }
        OverflowState kept = cells.spillIfAny(slot, spill);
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
