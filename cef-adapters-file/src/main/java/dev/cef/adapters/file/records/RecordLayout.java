package dev.cef.adapters.file.records;

import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.port.Moment;

/** One format's lines. Only {@link #text} may allocate, as it runs once for a state and not for each event. */
interface RecordLayout {
    void match(Moment at, Utf8Buffer out);

    /** The part of a line that depends on the forecast alone. */
    String text(Forecast forecast);

    void forecast(Moment at, byte[] text, Utf8Buffer out);
}
