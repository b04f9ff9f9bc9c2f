package dev.cef.flink.kafka;

import dev.cef.adapters.flink.Decoder;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.Text;
import java.time.ZoneId;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Reads each message's key and time within the source, which alone can keep a watermark for each partition. The other
 * fields are read later, since a new model may ask for more of them.
 */
final class TimedMessages implements KafkaRecordDeserializationSchema<Message> {
    private static final long serialVersionUID = 1;

    private final JsonEvents json;
    private final List<List<String>> key;
    private final @Nullable List<List<String>> time;
    private final @Nullable ZoneId zone;
    private transient @Nullable Reading reading;

    private record Reading(Decoder.Reader<Message> reader, EventBatch batch) {}

    TimedMessages(JsonEvents json, Schema schema) {
        this.json = json;
        zone = schema.zone();
        key = schema.key().stream().map(Input::names).toList();
        time = schema.time() == null
                ? null
                : schema.time().sources().stream().map(Input::names).toList();
    }

    @Override
    public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<Message> out) {
        Message message = new Message();
        message.topic = record.topic();
        message.partition = record.partition();
        message.offset = record.offset();
        message.written = record.timestamp();
        if (record.value() != null) {
            message.value = record.value();
        }
        if (time != null) {
            if (reading == null) {
                Schema schema = new Schema(
                        key.stream().map(TimedMessages::input).toList(),
                        Input.joining(time.stream().map(TimedMessages::input).toList()),
                        List.of(),
                        0,
                        List.of(),
                        zone);
                reading = new Reading(json.open(schema), new EventBatch(schema, 1));
            }
            if (reading.reader().read(message, reading.batch(), 0) == null) {
                message.millis = Math.floorDiv(reading.batch().times()[0], JsonEvents.NANOS_PER_MILLI);
                message.key = key.isEmpty() ? "" : reading.batch().keys()[0];
            }
        }
        out.collect(message);
    }

    @Override
    public TypeInformation<Message> getProducedType() {
        return Types.POJO(Message.class);
    }

    private static Input input(List<String> names) {
        return new Input(names, Input.Kind.TEXT, true, Text.of(names.get(0), "the pattern"));
    }
}
