package dev.cef.flink.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cef.adapters.file.records.RecordFormat;
import dev.cef.adapters.file.records.RecordShape;
import dev.cef.adapters.file.records.RecordWriter;
import dev.cef.adapters.flink.Result;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** A result as the line that {@code cef forecast} writes, under its key, so that a key's records stay in order. */
final class JsonRecords implements KafkaRecordSerializationSchema<Result> {
    private static final long serialVersionUID = 1;

    private final String topic;
    private final RecordShape shape;
    private transient @Nullable Writing writing;

    private record Writing(String pattern, RecordWriter writer, ByteArrayOutputStream line) {}

    JsonRecords(String topic, RecordShape shape) {
        this.topic = topic;
        this.shape = shape;
    }

    /** The message gets the time of its writing: with an old event's, the topic's retention would delete it at once. */
    @Override
    public ProducerRecord<byte[], byte[]> serialize(Result result, KafkaSinkContext context, Long timestamp) {
        if (writing == null || !writing.pattern().equals(result.pattern())) {
            writing = start(result.pattern());
        }
        writing.line().reset();
        result.sendTo(writing.writer());
        writing.writer().flush();
        byte[] line = writing.line().toByteArray();
        return new ProducerRecord<>(topic, result.key().getBytes(UTF_8), Arrays.copyOf(line, line.length - 1));
    }

    private Writing start(String pattern) {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        return new Writing(pattern, new RecordWriter(RecordFormat.JSONL, shape.named(pattern), line), line);
    }
}
