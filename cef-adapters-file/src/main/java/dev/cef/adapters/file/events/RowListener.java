package dev.cef.adapters.file.events;

import dev.cef.adapters.file.cell.Rows;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Is told what becomes of the rows that are read. */
interface RowListener {
    /** The column and the cell are empty where the fault is with no one of them. */
    void report(RowFault fault, long origin, String column, String cell, @Nullable String row);

    /** The row became an event, which a live stream may yet reject. */
    default void remember(long origin, Rows row) {}

    /** Whether {@link #remember} must be called. */
    default boolean remembers() {
        return false;
    }

    default void countRows(long count) {}

    default void note(List<String> lines) {}
}
