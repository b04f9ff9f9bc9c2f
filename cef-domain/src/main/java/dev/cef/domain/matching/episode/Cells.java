package dev.cef.domain.matching.episode;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Each slot's state as a row of longs, all 0 in a fresh slot. Rows lie in pages, so that growing never copies them.
 * What has no fixed size lies beside them in {@link OverflowState}s and {@link KeyState}s, which cost nothing until used.
 */
public final class Cells {
    static final int PAGE_BITS = 10;
    static final int PAGE_SLOTS = 1 << PAGE_BITS;
    static final int PAGE_MASK = PAGE_SLOTS - 1;

    private final int width;
    private final int spillWidth;
    private long[][] pages = new long[1][];
    private @Nullable OverflowState[] @Nullable [] spills = new OverflowState[1][];

    private final int objectWidth;
    private @Nullable KeyState[] @Nullable [] objects = new KeyState[1][];

    public Cells(int width, int spillWidth, int objectWidth) {
        this.objectWidth = objectWidth;
        this.width = width;
        this.spillWidth = spillWidth;
    }

    public long get(int slot, int cell) {
        return page(slot)[row(slot) + cell];
    }

    public void set(int slot, int cell, long value) {
        page(slot)[row(slot) + cell] = value;
    }

    /** The array that holds the slot's row, for whoever uses several cells at once. It is never replaced. */
    public long[] page(int slot) {
        // With one page the compiler moves the look-up out of the caller's loop.
        return pages.length == 1 ? pages[0] : pages[slot >>> PAGE_BITS];
    }

    /** Where in its {@link #page} the slot's cell 0 is. */
    public int row(int slot) {
        return (slot & PAGE_MASK) * width;
    }

    @Nullable
    OverflowState spillIfAny(int slot, int index) {
        @Nullable OverflowState[] page = spills[slot >>> PAGE_BITS];
        return page == null ? null : page[(slot & PAGE_MASK) * spillWidth + index];
    }

    public OverflowState spill(int slot, int index) {
        @Nullable OverflowState[] page = spills[slot >>> PAGE_BITS];
        if (page == null) {
            page = new OverflowState[PAGE_SLOTS * spillWidth];
            spills[slot >>> PAGE_BITS] = page;
        }
        int at = (slot & PAGE_MASK) * spillWidth + index;
        OverflowState spill = page[at];
        if (spill == null) {
            spill = new OverflowState();
            page[at] = spill;
        }
        return spill;
    }

    public @Nullable KeyState object(int slot, int index) {
        @Nullable KeyState[] page = objects[slot >>> PAGE_BITS];
        return page == null ? null : page[(slot & PAGE_MASK) * objectWidth + index];
    }

    public void setObject(int slot, int index, @Nullable KeyState state) {
        @Nullable KeyState[] page = objects[slot >>> PAGE_BITS];
        if (page == null) {
            page = new KeyState[PAGE_SLOTS * objectWidth];
            objects[slot >>> PAGE_BITS] = page;
        }
        page[(slot & PAGE_MASK) * objectWidth + index] = state;
    }

    /** Empties a slot's objects, and its cells and spills from these numbers on. */
    public void clear(int slot, int firstCell, int firstSpill) {
        int row = slot & PAGE_MASK;
        @Nullable KeyState[] kept = objects[slot >>> PAGE_BITS];
        if (kept != null) {
            Arrays.fill(kept, row * objectWidth, (row + 1) * objectWidth, null);
        }
        Arrays.fill(pages[slot >>> PAGE_BITS], row * width + firstCell, (row + 1) * width, 0);
        @Nullable OverflowState[] page = spills[slot >>> PAGE_BITS];
        if (page != null) {
            Arrays.fill(page, row * spillWidth + firstSpill, (row + 1) * spillWidth, null);
        }
    }

    /** Makes room for a slot that is at most one past the highest so far. */
    void reserve(int slot) {
        int page = slot >>> PAGE_BITS;
        if (page == pages.length) {
            pages = Arrays.copyOf(pages, 2 * page);
            spills = Arrays.copyOf(spills, 2 * page);
            objects = Arrays.copyOf(objects, 2 * page);
        }
        if (pages[page] == null) {
            pages[page] = new long[Math.multiplyExact(PAGE_SLOTS, width)];
        }
    }
}
