package dev.cef.adapters.file.events;

import static dev.cef.adapters.file.events.Reading.CARDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cef.adapters.file.order.BatchSource;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.fault.InputException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadAheadTest {
    private static final RowListener UNHEARD = (trouble, origin, column, cell, row) -> {};

    @TempDir
    Path folder;

    @Test
    void twoThreadsGiveTheEventsRejectsAndErrorsOfOne() throws IOException {
        Random random = new Random(7);
        List<Path> good = List.of(file("a.csv", random, false), file("b.csv", random, false));
        List<Path> steppingBack = List.of(good.get(0), file("c.csv", random, true));
        for (List<Path> paths : List.of(good, steppingBack)) {
            for (int flags = 0; flags < 4; flags++) {
                var options = ReadOptions.builder().sorted(flags % 2 == 1).strict(flags >= 2);
                assertThat(outcome(paths, options, true)).isEqualTo(outcome(paths, options, false));
            }
        }
    }

    @Test
    void closingStopsASourceThatNeverEnds() {
        AtomicBoolean closed = new AtomicBoolean();
        BatchSource endless = new BatchSource() {
            @Override
            public boolean fill(EventBatch batch) {
                batch.setSize(EventBatch.CAPACITY);
                return true;
            }

            @Override
            public void close() {
                closed.set(true);
            }
        };
        try (BatchSource ahead = new ReadAhead(CARDS, UNHEARD, account -> endless)) {
            assertThat(ahead.fill(new EventBatch(CARDS))).isTrue();
        }
        assertThat(closed).isTrue();
    }

    @Test
    void anErrorOfTheReadingThreadReachesTheCaller() {
        Error full = new OutOfMemoryError("test");
        try (BatchSource ahead = new ReadAhead(CARDS, UNHEARD, account -> {
            throw full;
        })) {
            assertThatThrownBy(() -> ahead.fill(new EventBatch(CARDS))).isSameAs(full);
        }
    }

    private List<Object> outcome(List<Path> paths, ReadOptions.Builder options, boolean readsAhead) throws IOException {
        Path rejects = folder.resolve("rejects.csv");
        Files.deleteIfExists(rejects);
        EventFiles files = new EventFiles(paths, options.rejects(rejects).build(), 1 << 20, readsAhead);
        Reading reading = new Reading(CARDS);
        String error = "";
        try {
            files.read(CARDS, reading);
        } catch (InputException e) {
            error = e.getMessage();
        }
        return List.of(error, files.summary(), Files.readString(rejects), reading.events, reading.places);
    }

    private Path file(String name, Random random, boolean stepsBack) {
        StringBuilder text = new StringBuilder("card,date,amount\n");
        for (int row = 0; row < 30_000; row++) {
            int fault = row < 20_000 ? -1 : random.nextInt(100);
            text.append(fault == 0 ? "" : "c" + random.nextInt(50))
                    .append(',')
                    .append(fault == 1 ? "soon" : Instant.ofEpochSecond(stepsBack && row == 25_000 ? 0 : row))
                    .append(',')
                    .append(fault == 2 ? "much" : random.nextInt(1000))
                    .append('\n');
        }
        return Reading.file(folder, name, text.toString().getBytes(StandardCharsets.UTF_8));
    }
}
