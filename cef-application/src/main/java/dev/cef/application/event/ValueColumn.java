package dev.cef.application.event;

import dev.cef.domain.event.Input;
import dev.cef.domain.fault.Words;
import dev.cef.domain.port.CellFormat;
import org.jspecify.annotations.Nullable;

/** One field's values, in whatever form a front end received them, read as numbers or as text. */
public interface ValueColumn {
    /** NaN if the value is missing, and infinite if there is one that is no number. */
    double number(int row);

    /** Null if the value is empty. */
    @Nullable
    String text(int row);

    /** Whether the value came as a floating-point number so large that its neighbours come as the same one. */
    default boolean isRounded(int row) {
        return false;
    }

    /** A text as an input's number, as {@link #number} gives it. */
    static double numberOf(String text, Input input, CellFormat.Reader cells) {
        double number = cells.number(text, input.kind());
        return input.mayBeTime() && Double.isInfinite(number) ? cells.number(text, Input.Kind.TIME) : number;
    }

    static boolean isRounded(double number) {
        return Math.abs(number) >= 0x1p53;
    }

    /** A number as a key or as text. A whole one has no point, so that 7 and 7.0 are one key. Null for NaN. */
    static @Nullable String textOf(double number) {
        if (number == Math.rint(number) && Math.abs(number) < 0x1p53) {
            return Long.toString((long) number);
        }
        return Double.isNaN(number) ? null : Words.number(number);
    }
}
