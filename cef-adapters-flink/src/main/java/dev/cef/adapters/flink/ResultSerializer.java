package dev.cef.adapters.flink;

import dev.cef.domain.forecast.Forecast;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.types.StringValue;
import org.jspecify.annotations.Nullable;

/** A result as bytes: the version, what every record has, and the forecast if there is one. Version 2 adds a forecast's silence and reasons, and a match's measures and events. */
final class ResultSerializer extends ValueSerializer<Result> {
    private static final long serialVersionUID = 1;
    private static final int VERSION = 2;

    /** Savepoints name this class. */
    public static final class Snapshot extends SimpleTypeSerializerSnapshot<Result> {
        public Snapshot() {
            super(ResultSerializer::new);
        }
    }

    @Override
    public TypeSerializer<Result> duplicate() {
        return this;
    }

    @Override
    public TypeSerializerSnapshot<Result> snapshotConfiguration() {
        return new Snapshot();
    }

    @Override
    public void serialize(Result result, DataOutputView out) throws IOException {
        out.writeByte(VERSION);
        StringValue.writeString(result.pattern(), out);
        StringValue.writeString(result.key(), out);
        out.writeLong(result.time());
        out.writeLong(result.index());
        writeFields(result.fields(), out);
        Forecast forecast = result.forecast();
        out.writeBoolean(forecast != null);
        if (forecast != null) {
            write(forecast, out);
        }
        out.writeInt(result.measures().size());
        for (Map.Entry<String, @Nullable Object> measure : result.measures().entrySet()) {
            writeValue(measure.getKey(), measure.getValue(), out);
        }
        out.writeInt(result.events().size());
        for (Result.UsedEvent event : result.events()) {
            StringValue.writeString(event.as(), out);
            out.writeLong(event.index());
            out.writeLong(event.time());
            writeFields(event.fields(), out);
        }
    }

    @Override
    public Result deserialize(DataInputView in) throws IOException {
        int version = checkVersion(in.readByte(), VERSION);
        String pattern = StringValue.readString(in);
        String key = StringValue.readString(in);
        long time = in.readLong();
        long index = in.readLong();
        List<@Nullable String> fields = readFields(in);
        Forecast forecast = in.readBoolean() ? read(in) : null;
        forecast = forecast == null || version == 1 ? forecast : forecast.with(in.readDouble(), readReasons(in));
        Map<String, @Nullable Object> measures = new LinkedHashMap<>();
        for (int left = version == 1 ? 0 : in.readInt(); left > 0; left--) {
            measures.put(StringValue.readString(in), readMeasure(in.readByte(), StringValue.readString(in)));
        }
        List<Result.UsedEvent> events = new ArrayList<>();
        for (int left = version == 1 ? 0 : in.readInt(); left > 0; left--) {
            events.add(new Result.UsedEvent(StringValue.readString(in), in.readLong(), in.readLong(), readFields(in)));
        }
        return new Result(
                pattern,
                key,
                time,
                index,
                fields,
                forecast,
                Collections.unmodifiableMap(measures),
                Collections.unmodifiableList(events));
    }

    private static @Nullable Object readMeasure(byte type, @Nullable String text) {
        if (text == null || type == 's') {
            return text;
        }
        return type == 'n' ? Double.valueOf(text) : type == 'b' ? Boolean.valueOf(text) : Instant.parse(text);
    }

    private static void writeFields(List<@Nullable String> fields, DataOutputView out) throws IOException {
        out.writeInt(fields.size());
        for (String field : fields) {
            StringValue.writeString(field, out);
        }
    }

    private static List<@Nullable String> readFields(DataInputView in) throws IOException {
        @Nullable String[] fields = new String[in.readInt()];
        for (int field = 0; field < fields.length; field++) {
            fields[field] = StringValue.readString(in);
        }
        return Collections.unmodifiableList(Arrays.asList(fields));
    }

    private static void write(Forecast forecast, DataOutputView out) throws IOException {
        double[] distribution = forecast.distribution();
        out.writeInt(distribution.length);
        for (double probability : distribution) {
            out.writeDouble(probability);
        }
        out.writeInt(forecast.id());
        out.writeInt(forecast.within());
        out.writeDouble(forecast.probability());
        out.writeBoolean(forecast.positive());
        out.writeInt(forecast.likeliest());
        Forecast.Interval interval = forecast.interval();
        out.writeBoolean(interval != null);
        if (interval != null) {
            out.writeInt(interval.start());
            out.writeInt(interval.end());
            out.writeDouble(interval.probability());
        }
        out.writeDouble(forecast.cellSeconds());
        out.writeDouble(forecast.silentSeconds());
        out.writeInt(forecast.why().size());
        for (Forecast.Reason reason : forecast.why()) {
            writeValue(reason.feature(), reason.value(), out);
            out.writeDouble(reason.effect());
        }
    }

    private static void writeValue(String name, @Nullable Object value, DataOutputView out) throws IOException {
        StringValue.writeString(name, out);
        out.writeByte(
                value instanceof Double ? 'n' : value instanceof Boolean ? 'b' : value instanceof Instant ? 't' : 's');
        StringValue.writeString(value == null ? null : value.toString(), out);
    }

    private static List<Forecast.Reason> readReasons(DataInputView in) throws IOException {
        List<Forecast.Reason> reasons = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            reasons.add(new Forecast.Reason(
                    StringValue.readString(in),
                    readMeasure(in.readByte(), StringValue.readString(in)),
                    in.readDouble()));
        }
        return List.copyOf(reasons);
    }

    private static Forecast read(DataInputView in) throws IOException {
        double[] distribution = new double[in.readInt()];
        for (int wait = 0; wait < distribution.length; wait++) {
            distribution[wait] = in.readDouble();
        }
        return new Forecast(
                in.readInt(),
                distribution,
                in.readInt(),
                in.readDouble(),
                in.readBoolean(),
                in.readInt(),
                in.readBoolean() ? new Forecast.Interval(in.readInt(), in.readInt(), in.readDouble()) : null,
                in.readDouble());
    }
}
