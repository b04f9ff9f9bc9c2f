package dev.cef.adapters.file.records;

import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.port.Moment;
import dev.cef.domain.port.ResultSink;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/**
 * Writes matches and forecasts in UTF-8, for one thread at a time. It buffers, and passes on whole lines only: call
 * {@link #flush} at the end, and whenever a live stream pauses. A failed write throws {@link UncheckedIOException}.
 */
public final class RecordWriter implements ResultSink, Flushable {
    private static final int BUFFERED = 1 << 16;

    private final OutputStream out;
    private final Utf8Buffer buffer = new Utf8Buffer();
    private final boolean takesForecasts;
    private final boolean takesEvents;
    private final boolean takesReasons;
    private final RecordLayout layout;
    private final ForecastTexts texts;
    private long matches;
    private long forecasts;
    private long alerts;

    /**
     * A writer for one run.
     *
     * @param out is never closed; it should not be a {@code PrintStream}, which hides failed writes
     */
    public RecordWriter(RecordFormat format, RecordShape shape, OutputStream out) {
        this.out = out;
        takesForecasts = shape.forecasts();
        takesEvents = shape.events();
        takesReasons = shape.why();
        layout = switch (format) {
            case JSONL -> new JsonLayout(shape);
            case CSV -> new CsvLayout(shape, buffer);
            case TABLE -> new TableLayout(shape);
        };
        texts = new ForecastTexts(layout);
    }

    @Override
    public void match(Moment at) {
        layout.match(at, buffer);
        matches++;
        drainIfFull();
    }

    @Override
    public void forecast(Moment at, Forecast forecast) {
        if (!takesForecasts) {
            throw new IllegalStateException("this writer was made for matches only");
        }
        layout.forecast(at, texts.of(forecast), buffer);
        forecasts++;
        alerts += forecast.positive() ? 1 : 0;
        drainIfFull();
    }

    @Override
    public boolean wantsEvents() {
        return takesEvents;
    }

    @Override
    public boolean wantsReasons() {
        return takesReasons;
    }

    @Override
    public void flush() {
        try {
            buffer.drainTo(out);
            out.flush();
        } catch (IOException e) {
            throw failed(e);
        }
    }

    public long matches() {
        return matches;
    }

    /** The forecasts written, alerts among them. */
    public long forecasts() {
        return forecasts;
    }

    /** The positive forecasts written. */
    public long alerts() {
        return alerts;
    }

    private void drainIfFull() {
        if (buffer.size() >= BUFFERED) {
            try {
                buffer.drainTo(out);
            } catch (IOException e) {
                throw failed(e);
            }
        }
    }

    private static UncheckedIOException failed(IOException cause) {
        return new UncheckedIOException("cannot write the records: " + cause.getMessage(), cause);
    }
}
