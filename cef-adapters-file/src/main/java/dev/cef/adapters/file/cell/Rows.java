package dev.cef.adapters.file.cell;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A cursor over the rows of one input, whatever its format. A field is an index into the list of inputs that the
 * cursor was opened for. Its cell lies in {@link #bytes} without quotes or padding, and is empty if the row lacks it.
 */
public interface Rows extends AutoCloseable {
    /** So many bytes after any cell can be read, which lets cells be read a word at a time. */
    int SLACK = 16;

    /** What keeps a row from being split into its fields. */
    enum Flaw {
        TOO_MANY_CELLS,
        OPEN_QUOTE,
        BROKEN_JSON,
        NAMED_TWICE,
        NO_FIT
    }

    /** What the format suggests about {@code 1.234} where no cell settles it. */
    enum Point {
        /** A decimal point, unless its own column shows otherwise. */
        DECIMAL,
        /** A decimal point, unless any column shows otherwise. */
        LIKELY_DECIMAL,
        UNKNOWN
    }

    boolean next();

    /** At most so many of the rows after this one, if they are plain and at hand; null if the format has no blocks. */
    default @Nullable RowBlock block(int most) {
        return null;
    }

    @Nullable
    Flaw flaw();

    byte[] bytes();

    int start(int field);

    int end(int field);

    String text(int field);

    /** Whether the format itself says that the cell is a number, so that a point in it is a decimal point. */
    default boolean isNumber(int field) {
        return false;
    }

    /** For a cell that {@link #isNumber}. */
    default double number(int field) {
        return JavaDoubleParser.parseDouble(bytes(), start(field), end(field) - start(field));
    }

    /** Whether the format itself says that the cell is a time, so that it is written as in ISO 8601. */
    default boolean isTime(int field) {
        return false;
    }

    /** The field's name as the input spells it. */
    String name(int field);

    /** Where the row starts, from 1. */
    long line();

    /** As {@code file:line}. */
    String place();

    /** The row as it was written. */
    String raw();

    /** All of the row's cells, those that no field reads too. */
    List<String> cells();

    /** The names of those cells; empty where they are not known. */
    default List<String> cellNames() {
        return List.of();
    }

    Point point();

    /** A second cursor, over the rows after this one. It leaves this one where it is. */
    Rows ahead();

    /** What was passed over or assumed so far, as lines for the user. */
    List<String> notes();

    @Override
    void close();
}
