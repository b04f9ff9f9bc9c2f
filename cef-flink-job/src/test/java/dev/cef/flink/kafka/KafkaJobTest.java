package dev.cef.flink.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cef.adapters.flink.Result;
import dev.cef.flink.Plain;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.api.common.functions.MapFunction;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

@Timeout(240)
@EnabledIfSystemProperty(named = "cef.requireAll", matches = "true", disabledReason = "slow; .ci/run has it")
class KafkaJobTest {
    private static final String COMMITTED = "read_committed";
    private static final int EVENTS = 3000;
    private static final Instant START = Instant.parse("2024-01-01T00:00:00Z");
    private static final AtomicBoolean FAIL = new AtomicBoolean();

    @TempDir
    Path folder;

    private static final CountDownLatch FAILED = new CountDownLatch(1);

    /** Fails once, with records in Kafka that no checkpoint covers. */
    private static final class Failing implements MapFunction<Result, String>, CheckpointedFunction {
        private static final long serialVersionUID = 1;
        private int sinceCheckpoint;

        @Override
        public String map(Result result) throws InterruptedException {
            if (++sinceCheckpoint >= 50 && FAIL.getAndSet(false)) {
                FAILED.countDown();
                Thread.sleep(500);
                throw new IllegalStateException("a failure on purpose");
            }
            return "";
        }

        @Override
        public void snapshotState(FunctionSnapshotContext context) {
            sinceCheckpoint = 0;
        }

        @Override
        public void initializeState(FunctionInitializationContext context) {}
    }

    @Test
    void aReadCommittedConsumerSeesEveryRecordOnceThoughATaskFails() throws Exception {
        List<String> events = events();
        Path file = Files.write(folder.resolve("events.jsonl"), events);
        Path model =
                Plain.train(Files.writeString(folder.resolve("p.yaml"), Plain.LAST_RISE), file, folder.resolve("m"));
        Path renamed = Files.writeString(folder.resolve("q.yaml"), Plain.LAST_RISE.replace("last-rise", "renewed"));
        String successor = Files.readString(Plain.train(renamed, file, folder.resolve("n")));
        // The ticks carry both partitions' watermarks past all else, and wait there themselves. A jump takes two keys.
        List<String> tick = ticks(10 * EVENTS + 3600);
        Files.write(file, Stream.concat(events.stream(), tick.stream()).toList());
        List<String> expected = Plain.forecast(model, file, false, "amount").stream()
                .filter(record -> !record.contains("tick"))
                .toList();

        try (Broker broker = new Broker(folder)) {
            broker.create(Map.of("in", 2, "out", 2, "rejects", 1, "models", 1));
            JobClient job = start(broker, model);
            try {
                send(broker, events.subList(0, EVENTS / 2));
                broker.send("in", 0, List.of("{\"card\": ", event("wild", 200L * 365 * 86_400, 1)));
                assertThat(broker.read("out", COMMITTED, EVENTS / 3)).hasSizeGreaterThan(EVENTS / 3);

                FAIL.set(true);
                send(broker, events.subList(EVENTS / 2, EVENTS));
                broker.send("in", 0, tick);
                broker.send("in", 1, tick);
                // No checkpoint holds watermarks. If the last one lies past the ticks, only new events bring them back.
                assertThat(FAILED.await(1, TimeUnit.MINUTES)).isTrue();
                broker.send("in", 0, tick);
                broker.send("in", 1, tick);
                List<Map.Entry<String, String>> records = broker.read("out", COMMITTED, expected.size());

                assertThat(job.getJobStatus().get()).hasToString("RUNNING");
                assertThat(records.size()).isEqualTo(expected.size());
                assertThat(records).allMatch(record -> record.getKey().equals(Plain.member(record.getValue(), "key")));
                assertThat(Plain.byKey(values(records))).isEqualTo(Plain.byKey(expected));
                assertThat(broker.read("out", "read_uncommitted", expected.size())
                                .size())
                        .isGreaterThan(expected.size());

                aNewModelKeepsThePartialMatch(broker, successor, expected.size());
            } finally {
                job.cancel().get();
            }
        }
    }

    /** The refusal of the second message shows that the first has been taken. */
    private static void aNewModelKeepsThePartialMatch(Broker broker, String successor, int before) {
        long later = 10 * EVENTS + 4000;
        broker.send("in", 0, List.of(event("x", later, 1), event("x", later + 1, 2), event("tick", later + 2, 1)));
        broker.send("in", 1, List.of(event("tick", later + 2, 1)));
        assertThat(broker.read("out", COMMITTED, before + 10).size()).isEqualTo(before + 10);
        broker.send("in", 0, List.of(event("x", later - 1, 7)));
        broker.send("models", 0, List.of(successor, "no model"));

        assertThat(values(broker.read("rejects", COMMITTED, 4)))
                .satisfiesExactlyInAnyOrder(
                        reject -> assertThat(reject).contains("\"malformed\"", "{\\\"card\\\": "),
                        reject -> assertThat(reject).contains("\"malformed\"", "wild", "--max-jump"),
                        reject -> assertThat(reject).contains("\"late\"", "\"key\":\"x\""),
                        reject -> assertThat(reject).contains("\"type\":\"model\""));

        broker.send("in", 0, ticks(later + 3600));
        broker.send("in", 1, ticks(later + 3600));
        List<String> ofX =
                Plain.byKey(values(broker.read("out", COMMITTED, before + 13))).get("x");
        assertThat(ofX).hasSize(3);
        assertThat(ofX.get(2)).contains("\"type\":\"match\",\"pattern\":\"renewed\"", "\"index\":2");
    }

    @Test
    void neitherAHugeRecordNorAPartitionOfTombstonesHoldsTheOthersBack() throws Exception {
        Path pattern = Files.writeString(
                folder.resolve("big.yaml"), "key: card\ntime: timestamp\ndefine: {big: amount > 5}\npattern: big\n");
        try (Broker broker = new Broker(folder)) {
            broker.create(Map.of("in", 2, "out", 1, "rejects", 1));
            String huge = event("huge", 1, 9).replace("}", ",\"note\":\"" + "n".repeat(600_000) + "\"}");
            broker.send("in", 0, List.of(huge, event("a", 2, 9), event("b", 3, 0), event("b", 4, 0)));
            StreamExecutionEnvironment flink = cluster("500ms");
            KafkaJob.of(
                            pattern.toString(),
                            "--brokers=" + broker.address,
                            "--in=in",
                            "--out=out",
                            "--rejects=rejects",
                            "--with=note",
                            "--idle=1s",
                            "--kafka=max.request.size=500000")
                    .addTo(flink);
            JobClient job = flink.executeAsync();
            ScheduledExecutorService tombstones = Executors.newSingleThreadScheduledExecutor();
            try {
                tombstones.scheduleWithFixedDelay(
                        () -> broker.send("in", 1, Collections.singletonList(null)), 0, 200, TimeUnit.MILLISECONDS);
                assertThat(broker.read("out", COMMITTED, 1))
                        .extracting(Map.Entry::getKey)
                        .containsExactly("a");
                tombstones.shutdown();
                assertThat(values(broker.read("rejects", COMMITTED, 1)))
                        .filteredOn(reject -> reject.contains("\"too-large\""))
                        .singleElement()
                        .asString()
                        .contains("huge", "max.request.size");
            } finally {
                tombstones.shutdown();
                job.cancel().get();
            }
        }
    }

    @Test
    void aRestoredJobWhoseOffsetIsGoneReadsAllThatIsKeptThoughItStartedAtTheLatest() throws Exception {
        Path pattern =
                Files.writeString(folder.resolve("big.yaml"), "key: card\ndefine: {big: amount > 5}\npattern: big\n");
        try (Broker broker = new Broker(folder)) {
            broker.create(Map.of("in", 1, "out", 1, "rejects", 1));
            String[] flags = {
                pattern.toString(),
                "--brokers=" + broker.address,
                "--in=in",
                "--out=out",
                "--rejects=rejects",
                "--start=latest"
            };
            StreamExecutionEnvironment first = cluster("200ms");
            KafkaJob.of(flags).addTo(first);
            JobClient job = first.executeAsync();
            do {
                broker.send("in", 0, List.of(event("before", 1, 9)));
            } while (broker.read("out", COMMITTED, 0).isEmpty());
            String savepoint = job.stopWithSavepoint(
                            false, folder.resolve("saved").toUri().toString(), SavepointFormatType.CANONICAL)
                    .get();
            int before = broker.read("out", COMMITTED, 1).size();
            broker.send("in", 0, Collections.nCopies(10, event("deleted", 2, 9)));
            broker.deleteAll("in");
            broker.send("in", 0, Collections.nCopies(90, event("kept", 3, 9)));

            StreamExecutionEnvironment second = cluster("200ms");
            second.configure(new Configuration().set(StateRecoveryOptions.SAVEPOINT_PATH, savepoint));
            KafkaJob.of(flags).addTo(second);
            job = second.executeAsync();
            try {
                assertThat(broker.read("out", COMMITTED, before + 90))
                        .filteredOn(record -> record.getKey().equals("kept"))
                        .hasSize(90);
            } finally {
                job.cancel().get();
            }
        }
    }

    @Test
    void aJobThatIsCancelledAndSubmittedAgainLosesNoEventThatWaitedAndReusesItsTransactionalIds() throws Exception {
        Path pattern = Files.writeString(
                folder.resolve("big.yaml"), "key: card\ntime: timestamp\ndefine: {big: amount > 5}\npattern: big\n");
        try (Broker broker = new Broker(folder)) {
            broker.create(Map.of("in", 1, "out", 1, "rejects", 1));
            String[] flags = {
                pattern.toString(),
                "--brokers=" + broker.address,
                "--in=in",
                "--out=out",
                "--rejects=rejects",
                "--lateness=30s",
                "--idle=1s"
            };
            broker.send(
                    "in",
                    0,
                    IntStream.range(0, 100).mapToObj(i -> event("c" + i, i, 9)).toList());
            StreamExecutionEnvironment first = cluster("100ms");
            KafkaJob.of(flags).addTo(first);
            JobClient job = first.executeAsync();
            assertThat(broker.read("out", COMMITTED, 69)).hasSize(69);
            job.cancel().get();
            assertThat(job.getJobExecutionResult()).failsWithin(Duration.ofMinutes(1));

            StreamExecutionEnvironment second = cluster("100ms");
            KafkaJob.of(flags).addTo(second);
            job = second.executeAsync();
            try {
                broker.send("in", 0, ticks(3600));
                assertThat(broker.read("out", COMMITTED, 100))
                        .extracting(Map.Entry::getKey)
                        .hasSize(100)
                        .doesNotHaveDuplicates();
                // Each of these records is committed by a checkpoint of its own.
                for (int round = 1; round <= 12; round++) {
                    broker.send("in", 0, List.of(event("late" + round, 0, 9)));
                    assertThat(broker.read("out", COMMITTED, 100 + round)).hasSize(100 + round);
                }
                assertThat(broker.transactionalIds()).isLessThan(12);
            } finally {
                job.cancel().get();
            }
        }
    }

    @Test
    void checkpointsThatOutlastATransactionAreRefused() throws IOException {
        Path pattern = Files.writeString(folder.resolve("p.yaml"), Plain.LAST_RISE);
        KafkaJob job = KafkaJob.of(pattern.toString(), "--brokers=127.0.0.1:1", "--in=a", "--out=b", "--rejects=c");

        assertThatThrownBy(() -> job.addTo(cluster("20min"))).hasMessageContaining("no record would be committed");
    }

    @Test
    void wrongFlagsAreRefusedBeforeAnyBrokerIsAsked() {
        assertThatThrownBy(() -> KafkaJob.of("m", "--in=a", "--out=b")).hasMessageContaining("--rejects");
        assertThatThrownBy(() ->
                        KafkaJob.of("m", "--in=a", "--out=a", "--rejects=c").addTo(new StreamExecutionEnvironment()))
                .hasMessageContaining("'a' is named twice");
    }

    @Test
    void kafkaSettingsPassThroughToTheirSide() throws IOException {
        Path file = Files.writeString(
                folder.resolve("k"), "bootstrap.servers=127.0.0.1:1\nclient.id=file\nproducer.linger.ms=7");
        KafkaOptions options = CommandLine.populateCommand(
                new KafkaOptions(), "--kafka-file=" + file, "--kafka=client.id=a=b", "--kafka=consumer.client.id=own");

        assertThat(options.producer()).containsEntry("client.id", "a=b").containsEntry("linger.ms", "7");
        assertThat(options.consumer("g"))
                .containsEntry("client.id", "own")
                .doesNotContainKeys("linger.ms", "producer.linger.ms");
    }

    private StreamExecutionEnvironment cluster(String checkpointInterval) {
        Configuration settings = Configuration.fromMap(Map.of(
                "rest.bind-address", "127.0.0.1",
                "jobmanager.bind-host", "127.0.0.1",
                "taskmanager.bind-host", "127.0.0.1",
                "execution.checkpointing.interval", checkpointInterval,
                // Slower than checkpoints, so that the failure mostly finds the events waiting in one.
                "pipeline.auto-watermark-interval", "1100ms",
                "execution.checkpointing.dir",
                        folder.resolve("checkpoints").toUri().toString(),
                "pipeline.generic-types", "false",
                "pipeline.auto-generate-uids", "false",
                "restart-strategy.type", "fixed-delay",
                "restart-strategy.fixed-delay.attempts", "1"));
        return StreamExecutionEnvironment.createLocalEnvironment(2, settings);
    }

    private JobClient start(Broker broker, Path model) throws Exception {
        StreamExecutionEnvironment flink = cluster("500ms");
        KafkaJob.of(
                        model.toString(),
                        "--brokers=" + broker.address,
                        "--in=in",
                        "--out=out",
                        "--rejects=rejects",
                        "--models=models",
                        "--with=amount",
                        "--idle=10m")
                .addTo(flink)
                .results()
                .map(new Failing())
                .uid("failing");
        return flink.executeAsync();
    }

    /** Ten seconds apart. Forty cards, so that many are silent for longer than the gap. */
    private static List<String> events() {
        Random random = new Random(1);
        return IntStream.range(0, EVENTS)
                .mapToObj(i -> event("c" + random.nextInt(40), 10L * i, random.nextInt(100)))
                .toList();
    }

    private static List<String> ticks(long second) {
        return List.of(event("tick", second, 1), event("ticker", second, 1));
    }

    private static String event(String card, long second, int amount) {
        return "{\"card\":\"" + card + "\",\"timestamp\":\"" + START.plusSeconds(second) + "\",\"amount\":" + amount
                + "}";
    }

    /** One partition after the other, and every card in both: only a watermark for each partition restores the order. */
    private static void send(Broker broker, List<String> events) {
        for (int partition = 0; partition < 2; partition++) {
            broker.send(
                    "in",
                    partition,
                    IntStream.iterate(partition, i -> i < events.size(), i -> i + 2)
                            .mapToObj(events::get)
                            .toList());
        }
    }

    private static List<String> values(List<Map.Entry<String, String>> messages) {
        return messages.stream().map(Map.Entry::getValue).toList();
    }
}
