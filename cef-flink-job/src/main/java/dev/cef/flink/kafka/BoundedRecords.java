package dev.cef.flink.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.DefaultKafkaDatasetIdentifier;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacet;
import org.apache.flink.connector.kafka.lineage.KafkaDatasetFacetProvider;
import org.apache.flink.connector.kafka.sink.KafkaRecordSerializationSchema;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/**
 * Writes a sink's messages, and a reject in place of one that is too large: Kafka would refuse that again after every
 * restart. It also names its topics, which the connector needs to reuse transactional ids.
 */
record BoundedRecords<T>(KafkaRecordSerializationSchema<T> form, List<String> topics, String rejects, int mostBytes)
        implements KafkaRecordSerializationSchema<T>, KafkaDatasetFacetProvider {
    /** For the headers of a record and of its batch. */
    private static final int OVERHEAD_BYTES = 256;

    @Override
    public @Nullable ProducerRecord<byte[], byte[]> serialize(T element, KafkaSinkContext context, Long timestamp) {
        ProducerRecord<byte[], byte[]> record = requireNonNull(form.serialize(element, context, timestamp));
        int bytes = record.value().length + (record.key() == null ? 0 : record.key().length);
        return bytes + OVERHEAD_BYTES <= mostBytes
                ? record
                : new ProducerRecord<>(
                        rejects,
                        Rejects.tooLarge(record.topic(), record.value(), bytes, mostBytes)
                                .getBytes(UTF_8));
    }

    @Override
    public Optional<KafkaDatasetFacet> getKafkaDatasetFacet() {
        return Optional.of(new DefaultKafkaDatasetFacet(DefaultKafkaDatasetIdentifier.ofTopics(topics)));
    }
}
