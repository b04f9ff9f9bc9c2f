package dev.cef.adapters.flink;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.engine.EventKeys;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.io.Serializable;
import java.util.List;
import org.apache.flink.api.common.state.BroadcastState;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.OperatorStateStore;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.TwoInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * Turns messages into events before they are sent to their key's worker, and tells all workers its latest time when its
 * input ends. Given new models as a second input, it reads the fields of every model so far.
 *
 * <p>Release 0.1.0 took the keys of objects as they were given, and its savepoints hold episodes under those keys. A job
 * that is restored from one goes on doing so, through all later savepoints. Such state is told by its list of columns.
 *
 * <p>That list is union state, with which Flink aborts every checkpoint once one subtask has finished. So a new job keeps
 * its columns in broadcast state. Flink has no way to drop a restored state, so an old job keeps the list.
 */
final class ReadOperator<T> extends AbstractStreamOperator<Event>
        implements OneInputStreamOperator<T, Event>, TwoInputStreamOperator<T, byte[], Event> {
    static final OutputTag<String> WARNINGS = new OutputTag<>("warnings", Types.STRING);

    private static final long serialVersionUID = 1;

    private static final String OLD_COLUMNS = "columns-1";
    private static final String COLUMNS = "columns-2";

    private final Schemas schemas;
    private final OutputTag<Tuple2<T, String>> unreadable;

    private @Nullable Decoder<T> decoder;
    private transient @Nullable FieldsRead fields;
    private transient @Nullable Reading<T> reading;
    private transient @Nullable BroadcastState<String, byte[]> savedColumns;

    private long latest = Long.MIN_VALUE;
    private boolean ended;

    /** Gives the columns to read. */
    interface Schemas extends Serializable {
        CompiledPattern pattern();

        Schema first();

        /** Those of a new model. It refuses one that the {@link EngineOperator} will refuse. */
        default Schema next(byte[] model) {
            return first();
        }
    }

    private record Reading<T>(
            Schema schema, Decoder.Reader<T> reader, EventKeys keys, EventBatch batch, Event.Maker maker) {}

    /** Without a decoder the messages are events already. */
    ReadOperator(Schemas schemas, @Nullable Decoder<T> decoder, OutputTag<Tuple2<T, String>> unreadable) {
        this.schemas = schemas;
        this.decoder = decoder;
        this.unreadable = unreadable;
    }

    static <T> OutputTag<Tuple2<T, String>> unreadable(DataStream<T> messages) {
        return new OutputTag<>("unreadable", Types.<Tuple2<T, String>>TUPLE(messages.getType(), Types.STRING));
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        OperatorStateStore store = context.getOperatorStateStore();
        savedColumns = store.getBroadcastState(
                new MapStateDescriptor<>(COLUMNS, StringSerializer.INSTANCE, BytePrimitiveArraySerializer.INSTANCE));
        fields = new FieldsRead();
        if (decoder != null) {
            Schema first = schemas.first();
            fields.addAll(first.inputs());
            if (store.getRegisteredStateNames().contains(OLD_COLUMNS)) {
                decoder = decoder.withKeysAsGiven();
                ListState<byte[]> old = store.getUnionListState(
                        new ListStateDescriptor<>(OLD_COLUMNS, BytePrimitiveArraySerializer.INSTANCE));
                old.get().forEach(fields::addSaved);
                old.clear();
            }
            if (savedColumns.contains(COLUMNS)) {
                fields.addSaved(savedColumns.get(COLUMNS));
            }
            readAlso(first);
        }
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        requireNonNull(savedColumns).put(COLUMNS, requireNonNull(fields).save());
    }

    @Override
    public void processElement(StreamRecord<T> record) {
        Event event = reading == null ? (Event) record.getValue() : read(reading, record.getValue());
        if (event != null) {
            latest = Math.max(latest, event.time());
            output.collect(record.replace(event));
        }
    }

    @Override
    public void processElement1(StreamRecord<T> record) {
        processElement(record);
    }

    @Override
    public void processElement2(StreamRecord<byte[]> model) {
        try {
            readAlso(schemas.next(model.getValue()));
        } catch (InputException refused) {
            // The engine's operator refuses it too, and says so.
        }
    }

    @Override
    public void processWatermark(Watermark mark) throws Exception {
        if (mark.getTimestamp() == Long.MAX_VALUE) {
            finish();
        }
        super.processWatermark(mark);
    }

    @Override
    public void processWatermark1(Watermark mark) throws Exception {
        processWatermark(mark);
    }

    @Override
    public void processWatermark2(Watermark mark) {
        // Models do not move the stream's time.
    }

    @Override
    protected void processWatermarkStatus(WatermarkStatus status, int input) {
        if (input == 0) {
            output.emitWatermarkStatus(status);
        }
    }

    @Override
    public void finish() {
        if (!ended) {
            ended = true;
            int readers = getRuntimeContext().getTaskInfo().getNumberOfParallelSubtasks();
            output.collect(Broadcasts.ENDS, new StreamRecord<>(Broadcasts.end(readers, latest)));
        }
    }

    /** The key and the time stay those of the first model. */
    private void readAlso(Schema asked) {
        requireNonNull(fields).addAll(asked.inputs());
        Schema first = reading == null ? asked : reading.schema;
        Schema all = new Schema(first.key(), first.time(), fields.inputs(), 0, List.of(), first.zone());
        reading = new Reading<>(
                all,
                requireNonNull(decoder).open(all),
                new EventKeys(schemas.pattern(), all),
                new EventBatch(all, 1),
                new Event.Maker(all));
    }

    private @Nullable Event read(Reading<T> with, T message) {
        with.batch.origins()[0] = 0;
        String rejection = with.reader.read(message, with.batch, 0);
        if (rejection == null) {
            with.batch.setSize(1);
            try {
                with.keys.fill(with.batch);
            } catch (InputException noKey) {
                rejection = String.valueOf(noKey.getMessage()).replaceFirst("^event \\d+: ", "");
            }
        }
        if (rejection != null) {
            output.collect(unreadable, new StreamRecord<>(Tuple2.of(message, rejection)));
            return null;
        }
        List<String> warnings = with.reader.warnings();
        for (int i = 0; i < warnings.size(); i++) {
            output.collect(WARNINGS, new StreamRecord<>(warnings.get(i)));
        }
        return with.maker.of(with.batch, 0);
    }
}
