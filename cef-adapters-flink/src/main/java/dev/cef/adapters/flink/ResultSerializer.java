package dev.cef.adapters.flink;

import dev.cef.domain.forecast.Forecast;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.types.StringValue;
import org.jspecify.annotations.Nullable;

/** A result as bytes: the version, what every record has, and the forecast if there is one. */
final class ResultSerializer extends ValueSerializer<Result> {
    private static final long serialVersionUID = 1;
    private static final int VERSION = 1;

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
        out.writeInt(result.fields().size());
        for (String field : result.fields()) {
            StringValue.writeString(field, out);
        }
        Forecast forecast = result.forecast();
        out.writeBoolean(forecast != null);
        if (forecast != null) {
            write(forecast, out);
        }
    }

    @Override
    public Result deserialize(DataInputView in) throws IOException {
        checkVersion(in.readByte(), VERSION);
        String pattern = StringValue.readString(in);
        String key = StringValue.readString(in);
        long time = in.readLong();
        long index = in.readLong();
        @Nullable String[] fields = new String[in.readInt()];
        for (int field = 0; field < fields.length; field++) {
            fields[field] = StringValue.readString(in);
        }
        return new Result(
                pattern,
                key,
                time,
                index,
                Collections.unmodifiableList(Arrays.asList(fields)),
                in.readBoolean() ? read(in) : null);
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
