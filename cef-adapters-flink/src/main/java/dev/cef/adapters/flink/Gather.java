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

/** Keeps a share of the training events on the heap until both inputs end, and then does one step with them. */
final class Gather extends AbstractStreamOperator<byte[]>
        implements TwoInputStreamOperator<Event, Tuple3<Integer, Long, byte[]>, byte[]> {
    private static final long serialVersionUID = 1;

    private final Step step;
    private final ArrayList<Event> events = new ArrayList<>();
    private long latest = Long.MIN_VALUE;
    private byte @Nullable [] agreed;

    /** The events in order, the latest time of any share, and what the shares agreed on. */
    record Gathered(List<Event> events, long latest, byte @Nullable [] agreed) {}

    interface Step extends Serializable {
        byte @Nullable [] apply(Gathered gathered);
    }

    Gather(Step step) {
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
        Tuple3<Integer, Long, byte[]> notice = record.getValue();
        latest = Math.max(latest, notice.f1);
        agreed = notice.f0 == 0 ? notice.f2 : agreed;
    }

    @Override
    public void finish() {
        events.sort(Waiting.ORDER);
        byte[] made = step.apply(new Gathered(events, latest, agreed));
        events.clear();
        if (made != null) {
            output.collect(new StreamRecord<>(made));
        }
    }
}
