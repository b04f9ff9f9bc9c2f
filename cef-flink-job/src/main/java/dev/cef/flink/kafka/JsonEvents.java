package dev.cef.flink.kafka;

import dev.cef.adapters.file.events.JsonDecoder;
import dev.cef.adapters.file.events.ReadOptions;
import dev.cef.adapters.flink.Decoder;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Schema;
import dev.cef.flink.plan.WorkerSetup;
import java.io.Reader;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a message as one JSON object. The first three settings are as the user typed them, or null. */
record JsonEvents(
        @Nullable String decimal,
        @Nullable String timeFormat,
        @Nullable String zone,
        long maxJumpMillis,
        WorkerSetup setup)
        implements Decoder<Message> {
    static final long NANOS_PER_MILLI = 1_000_000;

    ReadOptions options() {
        return ReadOptions.builder()
                .decimal(decimal)
                .timeFormat(timeFormat)
                .zone(zone)
                .limits(setup.limits())
                .build();
    }

    @Override
    public Reader<Message> open(Schema schema) {
        JsonDecoder json = new JsonDecoder(schema, options());
        return new Reader<>() {
            @Override
            public @Nullable String read(Message message, EventBatch batch, int row) {
                batch.origins()[row] = message.offset;
                String rejectReason = json.decode(message.value, batch, row);
                if (rejectReason == null
                        && schema.timed()
                        && message.written >= 0
                        && batch.times()[row] / NANOS_PER_MILLI - message.written > maxJumpMillis) {
                    return "a time far ahead of the message's own, " + Instant.ofEpochMilli(message.written)
                            + "; correct the sender's clock, or raise --max-jump";
                }
                return rejectReason;
            }

            @Override
            public List<String> warnings() {
                return json.warnings();
            }
        };
    }
}
