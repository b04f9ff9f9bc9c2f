package dev.cef.flink.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cef.adapters.flink.Event;
import dev.cef.adapters.flink.Outputs;
import java.time.Instant;
import java.util.List;
import org.apache.flink.api.common.functions.MapFunction;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;

/** A job's rejected events and models, and its warnings, as JSON objects that each have a {@code type} and a {@code reason}. */
final class Rejects {
    /** Even with every byte escaped, the reject of a huge message must fit into Kafka's default of a megabyte. */
    private static final int MOST_BYTES = 100_000;

    private static final int VERSION = 1;
    private static final ObjectMapper JSON = new ObjectMapper();

    private Rejects() {}

    static DataStream<String> of(Outputs<Message> outputs) {
        List<DataStream<String>> kinds = List.of(
                named(outputs.unreadable(), "malformed", pair -> malformed(pair.f0, pair.f1)),
                named(outputs.late(), "late", Rejects::late),
                named(
                        outputs.warnings(),
                        "unreadable-value",
                        reason -> start("unreadable-value", reason).toString()),
                named(
                        outputs.refusedModels(),
                        "model",
                        reason -> start("model", reason).toString()));
        return kinds.stream().reduce(Rejects::union).orElseThrow();
    }

    static String tooLarge(String topic, byte[] record, int bytes, int mostBytes) {
        return start(
                        "too-large",
                        "a record of " + bytes + " bytes does not fit into " + mostBytes
                                + "; copy fewer fields, or raise the topic's max.message.bytes and --kafka max.request.size")
                .put("topic", topic)
                .put(
                        "message",
                        new String(record, 0, Math.min(record.length, Math.min(MOST_BYTES, mostBytes / 10)), UTF_8))
                .toString();
    }

    private static <T> DataStream<String> named(DataStream<T> stream, String type, MapFunction<T, String> text) {
        return stream.map(text, Types.STRING).name("Rejects: " + type).uid("cef-rejects-" + type);
    }

    @SuppressWarnings("unchecked") // The array of one stream is only read.
    private static DataStream<String> union(DataStream<String> one, DataStream<String> other) {
        return one.union(other);
    }

    private static String malformed(Message message, String reason) {
        return start("malformed", reason)
                .put("topic", message.topic)
                .put("partition", message.partition)
                .put("offset", message.offset)
                .put("message", new String(message.value, 0, Math.min(message.value.length, MOST_BYTES), UTF_8))
                .toString();
    }

    private static String late(Event event) {
        ObjectNode reject = start("late", "older than its key's latest event; raise --lateness")
                .put("key", event.key())
                .put("time", Instant.EPOCH.plusNanos(event.time()).toString())
                .put("offset", event.origin());
        ObjectNode fields = reject.putObject("fields");
        event.fields().forEach((name, value) -> {
            if (value instanceof Double number) {
                fields.put(name, number);
            } else {
                String text = value.toString();
                fields.put(
                        name,
                        text.substring(
                                0,
                                Math.min(
                                        text.length(),
                                        MOST_BYTES / event.fields().size())));
            }
        });
        return reject.toString();
    }

    private static ObjectNode start(String type, String reason) {
        return JSON.createObjectNode().put("version", VERSION).put("type", type).put("reason", reason);
    }
}
