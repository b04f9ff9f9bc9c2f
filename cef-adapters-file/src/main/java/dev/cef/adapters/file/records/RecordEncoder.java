package dev.cef.adapters.file.records;

import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.port.Moment;

/** Turns a run's results into bytes. {@code pattern} numbers the run's patterns from 0. */
interface RecordEncoder {
    void match(int pattern, Moment at, Utf8Buffer out);

    void forecast(int pattern, Moment at, Forecast forecast, Utf8Buffer out);

    /** After the last result. */
    default void finish(Utf8Buffer out) {}
}
