package dev.cef.adapters.flink;

import dev.cef.domain.fault.InputException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.TwoInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/** Keeps one shard of the training events, those of some of the keys, on the heap until both inputs end, and then does one step with them. */
final class ShardOperator extends AbstractStreamOperator<byte[]>
        implements TwoInputStreamOperator<Event, Tuple3<Integer, Long, byte[]>, byte[]> {
    private static final long serialVersionUID = 1;

    private final Step step;
    private final ArrayList<Event> events = new ArrayList<>();
    private long latest = Long.MIN_VALUE;
    private byte @Nullable [] agreed;

    /** The events as they came, the latest time in any shard, and the bins that the shards agreed on. */
    record Shard(List<Event> events, long latest, byte @Nullable [] agreed) {}

    interface Step extends Serializable {
        byte @Nullable [] apply(Shard shard);
    }

    ShardOperator(Step step) {
        this.step = step;
    }

    @Override
    public void snapshotState(StateSnapshotContext context) {
        throw new InputException("training keeps no state that a checkpoint could restore;"
                + " set execution.runtime-mode to BATCH, or turn checkpoints off");
    }

    @Override
    public void processElement1(StreamRecord<Event> record) {
        events.add(record.getValue());
    }

    @Override
    public void processElement2(StreamRecord<Tuple3<Integer, Long, byte[]>> record) {
        Tuple3<Integer, Long, byte[]> broadcast = record.getValue();
        latest = Math.max(latest, broadcast.f1);
        agreed = broadcast.f0 == 0 ? broadcast.f2 : agreed;
    }

    @Override
    public void finish() {

        byte[] result = step.apply(new Shard(events, latest, agreed));
        events.clear();
        if (result != null) {
            output.collect(new StreamRecord<>(result));
        }
    }
}
