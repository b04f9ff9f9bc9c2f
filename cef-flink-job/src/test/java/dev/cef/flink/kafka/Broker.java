package dev.cef.flink.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.Writer;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import kafka.tools.StorageTool;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Time;

/** A real Kafka broker with its own controller, on loopback. Its limit on transactions is Kafka's default. */
final class Broker implements AutoCloseable {
    final String address;
    private final KafkaRaftServer server;
    private final KafkaProducer<String, String> producer;

    Broker(Path folder) throws IOException {
        String controller;
        try (ServerSocket one = freePort();
                ServerSocket other = freePort()) {
            address = "127.0.0.1:" + one.getLocalPort();
            controller = "127.0.0.1:" + other.getLocalPort();
        }
        Properties settings = new Properties();
        settings.put("process.roles", "broker,controller");
        settings.put("node.id", "1");
        settings.put("controller.quorum.voters", "1@" + controller);
        settings.put("controller.listener.names", "CONTROLLER");
        settings.put("listeners", "PLAINTEXT://" + address + ",CONTROLLER://" + controller);
        settings.put("log.dirs", folder.resolve("log").toString());
        settings.put("log.cleaner.dedupe.buffer.size", "2097152");
        settings.put("auto.create.topics.enable", "false");
        for (String one : List.of(
                "offsets.topic.replication.factor",
                "offsets.topic.num.partitions",
                "transaction.state.log.replication.factor",
                "transaction.state.log.num.partitions",
                "transaction.state.log.min.isr")) {
            settings.put(one, "1");
        }
        Path file = folder.resolve("server.properties");
        try (Writer out = Files.newBufferedWriter(file)) {
            settings.store(out, null);
        }
        String[] format = {"format", "--cluster-id=" + Uuid.randomUuid(), "--config=" + file};
        assertThat(StorageTool.execute(format, new PrintStream(OutputStream.nullOutputStream(), true, UTF_8)))
                .isZero();
        server = new KafkaRaftServer(KafkaConfig.fromProps(settings, false), Time.SYSTEM);
        server.startup();
        // With more in flight, a new topic may take the second batch and then refuse the first for good.
        producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", address, "max.in.flight.requests.per.connection", "1"),
                new StringSerializer(),
                new StringSerializer());
    }

    void create(Map<String, Integer> partitions) throws ExecutionException, InterruptedException {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", address))) {
            admin.createTopics(partitions.entrySet().stream()
                            .map(topic -> new NewTopic(topic.getKey(), topic.getValue(), (short) 1))
                            .toList())
                    .all()
                    .get();
        }
    }

    int transactionalIds() throws ExecutionException, InterruptedException {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", address))) {
            return admin.listTransactions().all().get().size();
        }
    }

    /** As retention does, for a topic of one partition. */
    void deleteAll(String topic) throws ExecutionException, InterruptedException {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", address))) {
            admin.deleteRecords(Map.of(new TopicPartition(topic, 0), RecordsToDelete.beforeOffset(-1)))
                    .all()
                    .get();
        }
    }

    void send(String topic, int partition, List<String> values) {
        var sent = values.stream()
                .map(value -> producer.send(new ProducerRecord<>(topic, partition, null, value)))
                .toList();
        producer.flush();
        sent.forEach(answer -> assertThat(answer).succeedsWithin(Duration.ZERO));
    }

    /** The topic from its start: at least so many messages, unless a minute passes first, and any that follow at once. */
    List<Map.Entry<String, String>> read(String topic, String isolation, int count) {
        Map<String, Object> settings = Map.of("bootstrap.servers", address, "isolation.level", isolation);
        List<Map.Entry<String, String>> messages = new ArrayList<>();
        try (var consumer = new KafkaConsumer<>(settings, new StringDeserializer(), new StringDeserializer())) {
            List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                    .map(partition -> new TopicPartition(topic, partition.partition()))
                    .toList();
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            long deadline = System.nanoTime() + Duration.ofMinutes(1).toNanos();
            int before;
            do {
                before = messages.size();
                consumer.poll(Duration.ofMillis(300))
                        .forEach(message -> messages.add(Map.entry(String.valueOf(message.key()), message.value())));
            } while ((messages.size() < count || messages.size() > before) && System.nanoTime() < deadline);
        }
        return messages;
    }

    @Override
    public void close() {
        producer.close();
        server.shutdown();
        server.awaitShutdown();
    }

    private static ServerSocket freePort() throws IOException {
        return new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    }
}
