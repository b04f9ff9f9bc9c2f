package dev.cef.flink.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cef.adapters.file.records.RecordFormat;
import dev.cef.adapters.file.records.RecordShape;
import dev.cef.adapters.file.records.RecordWriter;
import dev.cef.adapters.flink.Result;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.Text;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** A result as the line that {@code cef forecast} writes, under its key, so that a key's records stay in order. */
final class JsonRecords implements KafkaRecordSerializationSchema<Result> {
    private static final long serialVersionUID = 1;

    private final String topic;
    private final boolean keyed;
    private final boolean timed;
    private final List<String> copied;
    private final boolean distribution;
    private transient @Nullable Writing writing;

    private record Writing(String pattern, RecordWriter writer, ByteArrayOutputStream line) {}

    JsonRecords(String topic, Schema schema, boolean distribution) {
        this.topic = topic;
        this.distribution = distribution;
        keyed = schema.keyed();
        timed = schema.timed();
        copied = schema.inputs().stream()
                .skip(schema.firstCopied())
                .map(Input::name)
                .toList();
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

    /** A writer asks of a schema only whether it has a key and a time, and the names of the copied fields. */
    private Writing start(String pattern) {
        Schema shape = new Schema(
                keyed ? List.of(input("key")) : List.of(),
                timed ? input("time") : null,
                copied.stream().map(JsonRecords::input).toList(),
                copied.size());
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        // JSON Lines has no header, so each forecast says for itself whether it is in time.
        RecordShape records = RecordShape.ofForecasts(pattern, shape, distribution, false);
        return new Writing(pattern, new RecordWriter(RecordFormat.JSONL, records, line), line);
    }

    private static Input input(String name) {
        return Input.of(Text.of(name, "a record"), Input.Kind.TEXT);
    }
}
