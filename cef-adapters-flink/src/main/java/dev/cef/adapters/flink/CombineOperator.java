package dev.cef.adapters.flink;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/** Collects the result of each training shard, and combines them into one when the input ends. */
final class CombineOperator extends AbstractStreamOperator<byte[]> implements OneInputStreamOperator<byte[], byte[]> {
    private static final long serialVersionUID = 1;

    private final Step step;
    private final ArrayList<byte[]> parts = new ArrayList<>();

    interface Step extends Serializable {
        byte[] apply(List<byte[]> parts);
    }

    CombineOperator(Step step) {
        this.step = step;
    }

    @Override
    public void processElement(StreamRecord<byte[]> record) {
        parts.add(record.getValue());
    }

    @Override
    public void finish() {
        output.collect(new StreamRecord<>(step.apply(parts)));
    }
}
