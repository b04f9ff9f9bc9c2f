package dev.cef.flink.embedded;

import dev.cef.domain.learning.markov.Context;
import java.util.function.Consumer;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;

/** A sink that hands values to an object of this process, from each worker's own thread. */
record ConsumerSink<T>(LocalReference<Consumer<T>> target) implements Sink<T> {
    @Override
    public SinkWriter<T> createWriter(WriterInitContext setting) {
        Consumer<T> consumer = target.get();
        return new SinkWriter<>() {
            @Override
            public void write(T value, Context context) {
                consumer.accept(value);
            }

            @Override
            public void flush(boolean endOfInput) {}

            @Override
            public void close() {}
        };
    }
}
