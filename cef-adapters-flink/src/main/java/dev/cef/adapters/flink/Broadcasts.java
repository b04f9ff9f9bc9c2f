package dev.cef.adapters.flink;

import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.util.OutputTag;

/** What is broadcast to every worker: a new model (in training, the agreed bins), or the news that one reader's input has ended. */
final class Broadcasts {
    /** For an end, the number of readers and this reader's latest time. For a model, 0 first and its bytes last. */
    static final TypeInformation<Tuple3<Integer, Long, byte[]>> TYPE =
            Types.TUPLE(Types.INT, Types.LONG, PrimitiveArrayTypeInfo.BYTE_PRIMITIVE_ARRAY_TYPE_INFO);

    static final OutputTag<Tuple3<Integer, Long, byte[]>> ENDS = new OutputTag<>("ends", TYPE);

    private Broadcasts() {}

    static Tuple3<Integer, Long, byte[]> model(byte[] bytes) {
        return Tuple3.of(0, Long.MIN_VALUE, bytes);
    }

    static Tuple3<Integer, Long, byte[]> end(int readers, long latest) {
        return Tuple3.of(readers, latest, new byte[0]);
    }

    @SuppressWarnings("unchecked") // The array of one stream is only read.
    static <T> DataStream<T> both(DataStream<T> one, DataStream<T> other) {
        return one.union(other);
    }
}
