package dev.cef.adapters.flink;

import java.io.IOException;
import java.util.Arrays;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.apache.flink.types.StringValue;
import org.jspecify.annotations.Nullable;

/** An event as bytes: the version, key, time and origin, its columns' names, and their values. */
final class EventSerializer extends ValueSerializer<Event> {
    private static final long serialVersionUID = 1;
    private static final int VERSION = 1;

    /** Nearly every event has the columns of the one before it, so they are unpacked once. */
    private transient @Nullable EventLayout last;

    private transient byte @Nullable [] scratch;

    /** Savepoints name this class. */
    public static final class Snapshot extends SimpleTypeSerializerSnapshot<Event> {
        public Snapshot() {
            super(EventSerializer::new);
        }
    }

    @Override
    public TypeSerializer<Event> duplicate() {
        return new EventSerializer();
    }

    @Override
    public TypeSerializerSnapshot<Event> snapshotConfiguration() {
        return new Snapshot();
    }

    @Override
    public void serialize(Event event, DataOutputView out) throws IOException {
        out.writeByte(VERSION);
        StringValue.writeString(event.key(), out);
        out.writeLong(event.time());
        out.writeLong(event.origin());
        EventLayout columns = event.columns;
        out.writeInt(columns.packed().length);
        out.write(columns.packed());
        for (int column = 0; column < columns.size(); column++) {
            if (columns.kind(column).hasNumbers()) {
                out.writeDouble(event.numbers[column]);
            }
            if (columns.kind(column).hasTexts()) {
                StringValue.writeString(event.texts[column], out);
            }
        }
    }

    @Override
    public Event deserialize(DataInputView in) throws IOException {
        checkVersion(in.readByte(), VERSION);
        String key = StringValue.readString(in);
        long time = in.readLong();
        long origin = in.readLong();
        EventLayout columns = readColumns(in);
        double[] numbers = new double[columns.size()];
        @Nullable String[] texts = columns.hasTexts() ? new String[numbers.length] : Event.NO_TEXTS;
        for (int column = 0; column < numbers.length; column++) {
            if (columns.kind(column).hasNumbers()) {
                numbers[column] = in.readDouble();
            }
            if (columns.kind(column).hasTexts()) {
                texts[column] = StringValue.readString(in);
            }
        }
        return new Event(key, time, origin, columns, numbers, texts);
    }

    private EventLayout readColumns(DataInputView in) throws IOException {
        int length = in.readInt();
        if (scratch == null || scratch.length != length) {
            scratch = new byte[length];
        }
        in.readFully(scratch);
        if (last == null || !Arrays.equals(last.packed(), scratch)) {
            last = EventLayout.unpack(scratch);
        }
        return last;
    }
}
