package dev.cef.server.send;

import dev.cef.adapters.file.records.RecordShape;
import dev.cef.adapters.file.records.RecordWriter;
import dev.cef.domain.engine.ThrottledSink;
import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.port.MatchDetails;
import dev.cef.domain.port.Moment;
import dev.cef.domain.port.ResultSink;
import dev.cef.runtime.message.ForecastMessages;
import dev.cef.runtime.message.MatchMessages;
import dev.cef.v1.ResultBatch;
import dev.cef.v1.Texts;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes a server's results as records. */
public final class Results {
    private static final int MOST_KNOWN_BYTES = 16 << 20;

    private final RecordWriter writer;
    private final ResultSink sink;
    private final boolean takesForecasts;
    private final int copied;

    /** The writer makes a forecast's text once, as long as it is shown the same instance. */
    private final Map<dev.cef.v1.Forecast, Forecast> known = new HashMap<>();

    private long knownBytes;
    private long leftOut;

    /** {@code throttle} is in nanoseconds, and 0 for none; {@code emit} is what the server was asked for. */
    public Results(RecordWriter writer, RecordShape shape, long throttle, dev.cef.v1.Emit emit) {
        sink = ThrottledSink.of(
                writer,
                throttle,
                emit == dev.cef.v1.Emit.EMIT_CHANGES ? dev.cef.domain.port.Emit.CHANGES : dev.cef.domain.port.Emit.ALL,
                shape.timed());
        this.writer = writer;
        takesForecasts = shape.forecasts();
        copied = shape.fields().size();
    }

    public void write(dev.cef.v1.Result result) {
        ResultBatch.Builder one = ResultBatch.newBuilder()
                .addForecastCodes(result.hasMatch() ? 0 : 1)
                .addIndexes(result.getIndex())
                .addTimes(result.getTime())
                .setKeys(Texts.newBuilder().addValues(result.getKey()).addCodes(1));
        write((result.hasMatch() ? one.addMatches(result.getMatch()) : one.addForecasts(result.getForecast())).build());
    }

    public void write(ResultBatch batch) {
        if (knownBytes > MOST_KNOWN_BYTES) {
            known.clear();
            knownBytes = 0;
        }
        Forecast[] forecasts =
                batch.getForecastsList().stream().map(this::forecast).toArray(Forecast[]::new);
        Iterator<dev.cef.v1.Match> matches = batch.getMatchesList().iterator();
        for (int row = 0; row < batch.getForecastCodesCount(); row++) {
            int code = batch.getForecastCodes(row);
            if (code == 0) {
                sink.match(new Row(
                        batch,
                        row,
                        matches.hasNext() ? MatchMessages.details(matches.next(), this::fields) : MatchDetails.NONE));
            } else if (takesForecasts) {
                sink.forecast(new Row(batch, row, MatchDetails.NONE), forecasts[code - 1]);
            } else {
                leftOut++;
            }
        }
        writer.flush();
    }

    /** Forecasts that had no columns to go in, since the deployment only detected when the output began. */
    long leftOut() {
        return leftOut;
    }

    private List<@Nullable String> fields(String tag) {
        return IntStream.range(0, copied)
                .<@Nullable String>mapToObj(field -> Tags.field(tag, field))
                .toList();
    }

    private Forecast forecast(dev.cef.v1.Forecast sent) {
        Forecast forecast = known.get(sent);
        if (forecast == null) {
            double[] distribution = sent.getDistributionList().stream()
                    .mapToDouble(Double::doubleValue)
                    .toArray();
            forecast = sent.hasWithinSeconds()
                    ? inSeconds(known.size(), distribution, sent)
                    : inEvents(known.size(), distribution, sent);
            forecast = forecast.with(sent.getSilentSeconds(), ForecastMessages.reasons(sent));
            known.put(sent, forecast);
            knownBytes += 256 + 2L * sent.getSerializedSize();
        }
        return forecast;
    }

    private static Forecast inEvents(int id, double[] distribution, dev.cef.v1.Forecast sent) {
        dev.cef.v1.Interval interval = sent.getInterval();
        return new Forecast(
                id,
                distribution,
                sent.getWithin(),
                sent.getProbability(),
                sent.getPositive(),
                sent.getLikeliest(),
                sent.hasInterval()
                        ? new Forecast.Interval(interval.getStart(), interval.getEnd(), interval.getProbability())
                        : null,
                0);
    }

    private static Forecast inSeconds(int id, double[] distribution, dev.cef.v1.Forecast sent) {
        DoubleToIntFunction place = seconds -> (int) Math.round(seconds / sent.getCellSeconds()) + 1;
        dev.cef.v1.TimeInterval interval = sent.getIntervalSeconds();
        return new Forecast(
                id,
                distribution,
                place.applyAsInt(sent.getWithinSeconds()),
                sent.getProbability(),
                sent.getPositive(),
                sent.hasLikeliestSeconds() ? place.applyAsInt(sent.getLikeliestSeconds()) : 0,
                sent.hasIntervalSeconds()
                        ? new Forecast.Interval(
                                place.applyAsInt(interval.getStart()),
                                place.applyAsInt(interval.getEnd()),
                                interval.getProbability())
                        : null,
                sent.getCellSeconds());
    }

    private record Row(ResultBatch batch, int row, MatchDetails details) implements Moment {
        @Override
        public String key() {
            return text(batch.getKeys());
        }

        @Override
        public long time() {
            return batch.getTimesCount() == 0 ? 0 : batch.getTimes(row);
        }

        @Override
        public long index() {
            return batch.getIndexes(row);
        }

        @Override
        public @Nullable String copied(int field) {
            return Tags.field(text(batch.getTags()), field);
        }

        private String text(Texts texts) {
            return texts.getCodesCount() == 0 || texts.getCodes(row) == 0
                    ? ""
                    : texts.getValues(texts.getCodes(row) - 1);
        }
    }
}
