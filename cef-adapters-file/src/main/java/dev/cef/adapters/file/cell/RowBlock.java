package dev.cef.adapters.file.cell;

/**
 * The next few rows of a cursor, for reading a column at a time. Each is one line of data without a flaw, and its cells
 * are as the cursor would give them. A block holds until its cursor moves.
 */
public interface RowBlock {
    /** From a format that has no such values for a field, whose cells must then be read from their bytes. */
    int UNTYPED = -1;

    int size();

    /** Holds this field's cells. It must be called before {@link #start} and {@link #end} are. */
    byte[] bytes(int field);

    /** Copies the first rows' numbers, up to an infinite one, and tells how many. A missing one is NaN. */
    default int numbers(int field, int count, double[] into, int offset) {
        return UNTYPED;
    }

    /**
     * Likewise for times, up to one that is missing or out of range.
     *
     * @param zoneNanos how far times that name no zone are ahead of UTC
     */
    default int times(int field, int count, long[] into, int offset, long zoneNanos) {
        return UNTYPED;
    }

    int start(int row, int field);

    int end(int row, int field);

    long line(int row);

    /** Moves the cursor past the first rows. It then stands on no row until {@link Rows#next}. */
    void pass(int rows);
}
