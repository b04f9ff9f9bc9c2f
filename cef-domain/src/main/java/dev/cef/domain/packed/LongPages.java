package dev.cef.domain.packed;

import java.util.Arrays;

/** A list of longs that may get very long. It grows by pages, so adding never copies more than the first of them. */
public final class LongPages {
    private static final int PAGE_BITS = 12;
    private static final int PAGE = 1 << PAGE_BITS;

    private long[][] pages = {new long[16]};
    private long[] last = pages[0];
    private int size;

    public int size() {
        return size;
    }

    public long get(int index) {
        return pages[index >>> PAGE_BITS][index & (PAGE - 1)];
    }

    public void set(int index, long value) {
        pages[index >>> PAGE_BITS][index & (PAGE - 1)] = value;
    }

    public void add(long value) {
        makeRoom();
        last[size & (PAGE - 1)] = value;
        size = Math.incrementExact(size);
    }

    /** For one more value, in {@link #last}. */
    private void makeRoom() {
        if (size < PAGE) {
            if (size == last.length) {
                last = Arrays.copyOf(last, 2 * size);
                pages[0] = last;
            }
        } else if ((size & (PAGE - 1)) == 0) {
            int page = size >>> PAGE_BITS;
            if (page == pages.length) {
                pages = Arrays.copyOf(pages, 2 * page);
            }
            last = new long[PAGE];
            pages[page] = last;
        }
    }
}
