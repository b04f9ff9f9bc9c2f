package dev.cef.adapters.file.records;

import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.port.Moment;
import dev.cef.domain.port.ResultSink;
import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;

/**
 * Writes matches and forecasts, for one thread at a time. It buffers, and passes on whole lines only: call {@link #flush} whenever a
 * live stream pauses, and {@link #finish} at the end. A failed write throws {@link UncheckedIOException}.
 */
public final class RecordWriter implements ResultSink, Flushable {
    private static final int BUFFERED = 1 << 16;

    private final OutputStream out;
    private final Utf8Buffer buffer = new Utf8Buffer();
    private final List<RecordShape> shapes;
    private final RecordEncoder encoder;
    private final ResultSink first;
    private long matches;
    private long forecasts;
    private long alerts;

    /**
     * A writer for one run.
     *
     * @param out is never closed; it should not be a {@code PrintStream}, which hides failed writes
     */
    public RecordWriter(RecordFormat format, RecordShape shape, OutputStream out) {
        this(format, List.of(shape), out);
    }

    /** For a run of several patterns, each of which writes to its own {@link #sink}. */
    public RecordWriter(RecordFormat format, List<RecordShape> shapes, OutputStream out) {
        this.out = out;
        this.shapes = shapes;
        encoder = format == RecordFormat.PARQUET
                ? ParquetEncoder.of(shapes, buffer)
                : new TextEncoder(format, shapes, buffer);
        first = new Sink(0, shapes.get(0));
    }

    /** That of one pattern, counted from 0. The writer itself is the first. */
    public ResultSink sink(int pattern) {
        return pattern == 0 ? first : new Sink(pattern, shapes.get(pattern));
    }

    @Override
    public void match(Moment at) {
        first.match(at);
    }

    @Override
    public void forecast(Moment at, Forecast forecast) {
        first.forecast(at, forecast);
    }

    @Override
    public boolean wantsEvents() {
        return first.wantsEvents();
    }

    @Override
    public boolean wantsReasons() {
        return first.wantsReasons();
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

    /** Writes what is left, such as Parquet's footer. No result may follow. */
    public void finish() {
        encoder.finish(buffer);
        flush();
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

    private final class Sink implements ResultSink {
        private final int pattern;
        private final RecordShape shape;

        Sink(int pattern, RecordShape shape) {
            this.pattern = pattern;
            this.shape = shape;
        }

        @Override
        public void match(Moment at) {
            encoder.match(pattern, at, buffer);
            matches++;
            drainIfFull();
        }

        @Override
        public void forecast(Moment at, Forecast forecast) {
            if (!shape.forecasts()) {
                throw new IllegalStateException("this writer was made for matches only");
            }
            encoder.forecast(pattern, at, forecast, buffer);
            forecasts++;
            alerts += forecast.positive() ? 1 : 0;
            drainIfFull();
        }

        @Override
        public boolean wantsEvents() {
            return shape.events();
        }

        @Override
        public boolean wantsReasons() {
            return shape.why();
        }
    }
}
