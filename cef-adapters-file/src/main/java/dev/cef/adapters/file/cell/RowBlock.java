package dev.cef.adapters.file.cell;

/**
 * The next few rows of a cursor, for reading a column at a time. Each is one line of data without a flaw, and its cells
 * are as the cursor would give them. A block holds until its cursor moves.
 */
public interface RowBlock {
    int size();

    byte[] bytes();

    int start(int row, int field);

    int end(int row, int field);

    long line(int row);

    /** Moves the cursor past the first rows. It then stands on no row until {@link Rows#next}. */
    void pass(int rows);
}
