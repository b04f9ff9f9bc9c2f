package dev.cef.adapters.file.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.port.Moment;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Records as a Parquet file with the columns of the CSV, in their own types. Events and reasons are JSON text. */
final class ParquetEncoder implements RecordEncoder {
    /** A row group ends at about so many bytes of values. */
    private static final int GROUP_BYTES = 4 << 20;

    /** {@code forecast} is null for a match. */
    private record Row(
            RecordShape shape, Moment at, @Nullable Forecast forecast) {}

    private final List<RecordShape> shapes;
    private final RecordShape common;
    private final ParquetOutput file;
    private final List<Function<Row, @Nullable Object>> values = new ArrayList<>();
    private final List<ParquetColumn> columns = new ArrayList<>();

    private ParquetEncoder(List<RecordShape> shapes, Utf8Buffer out) {
        this.shapes = shapes;
        common = RecordShape.covering(shapes);
        add("type", ParquetColumn.Kind.TEXT, row -> row.forecast() == null ? "match" : "forecast");
        add("pattern", ParquetColumn.Kind.TEXT, row -> row.shape().pattern());
        if (common.keyed()) {
            add(
                    "key",
                    ParquetColumn.Kind.TEXT,
                    row -> row.shape().keyed() ? row.at().key() : null);
        }
        if (common.timed()) {
            add("time", ParquetColumn.Kind.TIME, row -> row.at().time());
        }
        add("index", ParquetColumn.Kind.WHOLE, row -> row.at().index());
        if (common.forecasts()) {
            addForecasts();
        }
        addDetails();
        file = new ParquetOutput(columns, out);
    }

    /** A factory, so that a run in another format does not load this class. */
    static RecordEncoder of(List<RecordShape> shapes, Utf8Buffer out) {
        return new ParquetEncoder(shapes, out);
    }

    private void addForecasts() {
        String unit = common.inTime() ? "Seconds" : "";
        addOfForecast("probability", ParquetColumn.Kind.REAL, Forecast::probability);
        addWait("within" + unit, Forecast::within);
        addOfForecast("positive", ParquetColumn.Kind.BOOLEAN, Forecast::positive);
        addWait("likeliest" + unit, Forecast::likeliest);
        addWait(
                "interval" + unit + ".start",
                forecast -> interval(forecast).map(Forecast.Interval::start).orElse(0));
        addWait(
                "interval" + unit + ".end",
                forecast -> interval(forecast).map(Forecast.Interval::end).orElse(0));
        addOfForecast(
                "interval" + unit + ".probability",
                ParquetColumn.Kind.REAL,
                forecast ->
                        interval(forecast).map(Forecast.Interval::probability).orElse(null));
        if (common.distribution() && common.inTime()) {
            addOfForecast("cellSeconds", ParquetColumn.Kind.REAL, Forecast::cellSeconds);
        }
        if (common.distribution()) {
            addOfForecast("distribution", ParquetColumn.Kind.REALS, Forecast::distribution);
        }
        if (common.silence()) {
            addOfForecast(
                    "silentSeconds",
                    ParquetColumn.Kind.REAL,
                    forecast -> forecast.silentSeconds() > 0 ? forecast.silentSeconds() : null);
        }
        if (common.why()) {
            addOfForecast("why", ParquetColumn.Kind.TEXT, forecast -> JsonLayout.reasons(forecast.why()));
        }
    }

    private void addDetails() {
        for (int number = 0; number < common.fields().size(); number++) {
            int field = number;
            add(
                    "fields." + common.fields().get(field),
                    ParquetColumn.Kind.TEXT,
                    row -> row.at().copied(field));
        }
        for (String measure : common.measures()) {
            add(
                    "measures." + measure,
                    null,
                    row -> row.forecast() == null
                            ? row.at().details().measures().get(measure)
                            : null);
        }
        if (common.events()) {
            JsonLayout json = new JsonLayout(common);
            add("events", ParquetColumn.Kind.TEXT, row -> {
                if (row.forecast() != null) {
                    return null;
                }
                Utf8Buffer text = new Utf8Buffer();
                json.events(row.at().details().events(), text);
                return new String(text.toArray(), UTF_8);
            });
        }
    }

    private static Optional<Forecast.Interval> interval(Forecast forecast) {
        return Optional.ofNullable(forecast.interval());
    }

    /** A wait of 0 is none. So is one in the other unit, as after a server's model was swapped. */
    private void addWait(String name, ToIntFunction<Forecast> wait) {
        addOfForecast(name, common.inTime() ? ParquetColumn.Kind.REAL : ParquetColumn.Kind.WHOLE, forecast -> {
            int place = wait.applyAsInt(forecast);
            if (place == 0 || forecast.inTime() != common.inTime()) {
                return null;
            }
            return common.inTime() ? (Object) forecast.seconds(place) : (Object) place;
        });
    }

    private void addOfForecast(String name, ParquetColumn.Kind kind, Function<Forecast, @Nullable Object> value) {
        add(name, kind, row -> row.forecast() == null ? null : value.apply(row.forecast()));
    }

    private void add(String name, ParquetColumn.@Nullable Kind kind, Function<Row, @Nullable Object> value) {
        columns.add(new ParquetColumn(name, kind));
        values.add(value);
    }

    @Override
    public void match(int pattern, Moment at, Utf8Buffer out) {
        write(new Row(shapes.get(pattern), at, null), out);
    }

    @Override
    public void forecast(int pattern, Moment at, Forecast forecast, Utf8Buffer out) {
        write(new Row(shapes.get(pattern), at, forecast), out);
    }

    @Override
    public void finish(Utf8Buffer out) {
        file.finish(out);
    }

    private void write(Row row, Utf8Buffer out) {
        long bytes = 0;
        for (int column = 0; column < columns.size(); column++) {
            bytes += columns.get(column).add(values.get(column).apply(row));
        }
        file.endRow(bytes >= GROUP_BYTES, out);
    }
}
