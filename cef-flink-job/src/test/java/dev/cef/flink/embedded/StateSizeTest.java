package dev.cef.flink.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.adapters.flink.Event;
import dev.cef.adapters.flink.Forecasting;
import dev.cef.adapters.flink.Result;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Schema;
import dev.cef.flink.Plain;
import dev.cef.flink.setup.Setups;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Measures the bytes a key, on which the sizing in docs/flink.md rests. */
@Timeout(120)
class StateSizeTest {
    private static final int KEYS = 20_000;
    private static final int EVENTS_A_KEY = 8;
    private static final long FIRST_CARD = 4_000_000_000_000_000L;
    private static final long START = Instant.parse("2024-01-01T00:00:00Z").toEpochMilli();

    @Test
    void aKeyWithAGapTakesLittleOfASavepoint(@TempDir Path folder) throws Exception {
        String text = Files.readString(Plain.EXAMPLES.resolve("rising-amounts.yaml")) + "\ngap: 30d\n";
        Path pattern = Files.writeString(folder.resolve("p.yaml"), text);
        Path model = Plain.train(pattern, Plain.cards(folder.resolve("c.csv"), 5000), folder.resolve("m"));
        Forecasting forecasting = Forecasting.ofModel(Setups.standard(), Files.readAllBytes(model), "m")
                .inputWatermarks();
        BlockingQueue<List<Event>> queue = new ArrayBlockingQueue<>(1, false, List.of(events(forecasting.schema())));
        // The last event waits for a later one.
        CountDownLatch forecasts = new CountDownLatch(KEYS * EVENTS_A_KEY - 1);

        try (Cluster cluster = new Cluster(1);
                LocalReference<BlockingQueue<List<Event>>> in = new LocalReference<>(queue);
                LocalReference<Consumer<Result>> out = new LocalReference<>(result -> {
                    if (!result.isMatch()) {
                        forecasts.countDown();
                    }
                })) {
            forecasting
                    .onEvents(cluster.flink().addSource(new QueueSource(in), Event.TYPE))
                    .results()
                    .sinkTo(new ConsumerSink<>(out));
            JobClient job = cluster.flink().executeAsync();
            forecasts.await();
            job.triggerSavepoint(folder.resolve("saved").toUri().toString(), SavepointFormatType.CANONICAL)
                    .get();
        }

        try (Stream<Path> files = Files.walk(folder.resolve("saved"))) {
            long bytes = files.filter(Files::isRegularFile)
                            .mapToLong(file -> file.toFile().length())
                            .sum()
                    / KEYS;
            System.out.println(bytes + " bytes a key");
            assertThat(bytes).isBetween(16L, 160L);
        }
    }

    private static List<Event> events(Schema schema) {
        EventBatch batch = new EventBatch(schema, 1);
        Event.Maker maker = new Event.Maker(schema);
        List<Event> events = new ArrayList<>();
        for (int i = 0; i < KEYS * EVENTS_A_KEY; i++) {
            batch.keys()[0] = String.valueOf(FIRST_CARD + i % KEYS);
            batch.times()[0] = (START + i) * 1_000_000;
            batch.numbers(0)[0] = i * 37 % 1009;
            events.add(maker.of(batch, 0));
        }
        return events;
    }
}
