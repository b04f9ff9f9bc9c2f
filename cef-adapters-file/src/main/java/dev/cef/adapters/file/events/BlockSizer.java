package dev.cef.adapters.file.events;

import dev.cef.adapters.file.cell.RowBlock;

/**
 * Decides how many rows to ask for as a {@link RowBlock}. What follows an odd row in a block is read in vain, so where odd
 * rows are frequent, blocks get shorter and then rarer.
 */
final class BlockSizer {
    private static final int WORTHWHILE = 24;
    private static final int LONGEST_REST = 1024;

    private int reach = WORTHWHILE;
    private int rest;
    private int nextRest;

    /** How many of so many rows to try; 0 to read the next one alone. */
    int ask(int room) {
        if (rest > 0) {
            rest--;
            return 0;
        }
        return Math.min(room, reach);
    }

    /** Of the rows that the block offered, so many became events. */
    void took(int taken, int offered) {
        boolean whole = taken == offered && taken > 0;
        if (taken >= WORTHWHILE) {
            reach = whole ? Math.max(reach, 2 * taken) : taken;
            nextRest = 0;
        } else {
            reach = WORTHWHILE;
            nextRest = Math.min(LONGEST_REST, 2 * nextRest + 1);
        }
        rest = Math.max(nextRest, whole ? 0 : 1);
    }
}
