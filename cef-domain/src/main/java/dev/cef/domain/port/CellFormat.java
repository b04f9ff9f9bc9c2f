package dev.cef.domain.port;

import dev.cef.domain.event.Input;
import java.time.ZoneId;

/** The port to how event files spell text, numbers, flags and times, for events that come in another way. */
@FunctionalInterface
public interface CellFormat {
    /** Takes the values of {@code --time-format} and {@code --zone}, or empty texts, and refuses a wrong one. */
    Reader reader(String timeFormat, String zone);

    /** Reads each cell alone, so that a replay gives the same values wherever it starts. For one thread. */
    interface Reader {
        /** No cell reads as infinity, so it stands for one that is neither a number nor missing. */
        double UNREADABLE = Double.POSITIVE_INFINITY;

        /** Without padding, and with each accent composed. */
        String text(String cell);

        /** The number, NaN if the cell says "missing", or {@link #UNREADABLE}. */
        double number(String cell, Input.Kind kind);

        /**
         * Nanoseconds since 1970, UTC.
         *
         * @throws dev.cef.domain.fault.InputException if the cell is no time, or could be either of two
         */
        long time(String cell);

        /** The zone of times that name none. */
        ZoneId zone();
    }
}
