package dev.cef.flink.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cef.adapters.file.records.RecordShape;
import dev.cef.adapters.flink.Result;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.SettingValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.flink.api.common.serialization.AbstractDeserializationSchema;
import org.apache.flink.connector.base.DeliveryGuarantee;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.flink.connector.kafka.sink.KafkaSink;
import org.apache.flink.connector.kafka.sink.TransactionNamingStrategy;
import org.apache.flink.connector.kafka.source.KafkaSource;
import org.apache.flink.connector.kafka.source.enumerator.initializer.OffsetsInitializer;
import org.apache.kafka.clients.consumer.OffsetResetStrategy;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that name a job's topics, and the sources and sinks on them. */
final class Topics {
    private enum Start {
        COMMITTED,
        EARLIEST,
        LATEST
    }

    @Option(
            names = "--in",
            required = true,
            split = ",",
            paramLabel = "TOPIC",
            description = "The events, one JSON object a message.")
    private List<String> in = new ArrayList<>();

    @Option(names = "--out", required = true, paramLabel = "TOPIC", description = "Gets the matches and forecasts.")
    private String out = "";

    @Option(
            names = "--rejects",
            required = true,
            paramLabel = "TOPIC",
            description = "Gets late and unreadable events, warnings, and why a model was refused.")
    private String rejects = "";

    @Option(
            names = "--models",
            paramLabel = "TOPIC",
            description = "Each new message, a model file, replaces the model. Give it one partition.")
    private @Nullable String models;

    @Option(
            names = "--start",
            paramLabel = "WHERE",
            description =
                    "Without a savepoint: committed (the default: the group's offsets, else the earliest), earliest or latest.")
    private String start = "committed";

    @Option(
            names = "--name",
            paramLabel = "NAME",
            description =
                    "Of the job, its consumer group and its transactions; no two jobs may share one. Default: cef- and the --out topic.")
    private @Nullable String name;

    @Mixin
    private final KafkaOptions kafka = new KafkaOptions();

    String name() {
        return name == null ? "cef-" + out : name;
    }

    List<String> all() {
        return Stream.concat(in.stream(), Stream.of(out, rejects, models))
                .filter(Objects::nonNull)
                .toList();
    }

    /** A job that read its own output would never rest. */
    void check() {
        List<String> all = all();
        for (String topic : all) {
            if (all.indexOf(topic) != all.lastIndexOf(topic)) {
                throw new InputException("the topic " + Words.quote(topic)
                        + " is named twice; give --in, --out, --rejects and --models a topic each");
            }
        }
    }

    /** A transaction lasts from one checkpoint until the next is complete. The broker aborts one that lasts too long. */
    void checkTransactions(long checkpointMillis) {
        long timeout = kafka.producerNumber("transaction.timeout.ms");
        if (checkpointMillis >= timeout) {
            throw new InputException(
                    "checkpoints are " + checkpointMillis + " ms apart, and Kafka aborts a transaction after " + timeout
                            + " ms, so no record would be committed; shorten execution.checkpointing.interval, or raise --kafka transaction.timeout.ms");
        }
    }

    /** Whether a job that has no savepoint goes on from its group's offsets. */
    boolean startsAtCommitted() {
        return SettingValues.choice(Text.of(start, "--start"), "value", Start.class) == Start.COMMITTED;
    }

    KafkaSource<Message> events(TimedMessages messages) {
        return KafkaSource.<Message>builder()
                .setProperties(kafka.consumer(name()))
                .setTopics(in)
                .setStartingOffsets(
                        switch (SettingValues.choice(Text.of(start, "--start"), "value", Start.class)) {
                            case COMMITTED -> OffsetsInitializer.committedOffsets(OffsetResetStrategy.EARLIEST);
                            case EARLIEST -> OffsetsInitializer.earliest();
                            case LATEST -> new LatestAtFirst();
                        })
                .setDeserializer(messages)
                .build();
    }

    /** From the topic's end, or an old message would replace the model that the job was just given. */
    Optional<KafkaSource<byte[]>> models() {
        return Optional.ofNullable(models)
                .map(topic -> KafkaSource.<byte[]>builder()
                        .setProperties(kafka.consumer(name()))
                        .setClientIdPrefix(name() + "-models")
                        .setTopics(topic)
                        .setStartingOffsets(new LatestAtFirst())
                        .setValueOnlyDeserializer(new Bytes())
                        .build());
    }

    KafkaSink<Result> records(RecordShape shape) {
        return sink("records", new JsonRecords(out, shape));
    }

    KafkaSink<String> rejects() {
        String topic = rejects;
        return sink("rejects", (text, context, timestamp) -> new ProducerRecord<>(topic, text.getBytes(UTF_8)));
    }

    private <T> KafkaSink<T> sink(String part, KafkaRecordSerializationSchema<T> form) {
        return KafkaSink.<T>builder()
                .setKafkaProducerConfig(kafka.producer())
                .setDeliveryGuarantee(DeliveryGuarantee.EXACTLY_ONCE)
                .setTransactionalIdPrefix(name() + "-" + part)
                .setTransactionNamingStrategy(TransactionNamingStrategy.POOLING)
                .setRecordSerializer(new BoundedRecords<>(
                        form, List.of(out, rejects), rejects, (int) kafka.producerNumber("max.request.size")))
                .build();
    }

    private static final class Bytes extends AbstractDeserializationSchema<byte[]> {
        private static final long serialVersionUID = 1;

        @Override
        public byte[] deserialize(byte[] message) {
            return message;
        }
    }
}
