package dev.cef.adapters.file.events;

import static dev.cef.adapters.file.events.Reading.CARDS;
import static dev.cef.adapters.file.events.Reading.file;
import static dev.cef.adapters.file.events.Reading.input;
import static dev.cef.adapters.file.events.Reading.number;
import static dev.cef.adapters.file.events.Reading.schema;
import static dev.cef.adapters.file.events.Reading.text;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.EventConsumer;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OrderTest {
    @TempDir
    Path folder;

    private Path named(String name, String text) {
        return file(folder, name, text.getBytes(UTF_8));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void filesOfDifferentDialectsMergeByTimeTheEarlierFileFirst(boolean sorted) {
        Path one = named("one.csv", "date,card,amount\n2024-05-13,a,1\n2024-05-15,a,3.5\n");
        Path two = named("two.csv", "Amount;Date;Card\n2,5;14.05.2024;a\n4;15.05.2024;b\n");
        Reading reading = Reading.of(CARDS, ReadOptions.builder().sorted(sorted).endEpisodes(true), one, two);
        assertThat(reading.column(0)).containsExactly(1.0, 2.5, 3.5, 4.0);
        assertThat(reading.places).containsExactly(one + ":2", two + ":2", one + ":3", two + ":3");
        assertThat(reading.keys().get(1)).isSameAs(reading.keys().get(0));
        assertThat(reading.eventsAtEnd).isEqualTo(4);
    }

    @Test
    void withoutATimeRowsKeepTheirOrderAndNoEpisodeEnds() {
        Reading reading = Reading.of(schema(null, null, number("v")), named("a", "v\n3\n1\n"), named("b", "v\n2\n"));
        assertThat(reading.column(0)).containsExactly(3.0, 1.0, 2.0);
        assertThat(reading.eventsAtEnd).isEqualTo(-1);
    }

    @Test
    void aBrokenPromiseOfOrderNamesTheLine() {
        Path path = file(folder, "date,card,amount\n5,a,1\n5,a,1\n4,b,1\n");
        assertThatThrownBy(() -> Reading.of(CARDS, ReadOptions.builder().sorted(true), path))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("case.csv:4", "line 3", "--sorted");
    }

    /** The least memory takes several passes and spells texts out; the middle one merges once. */
    @ParameterizedTest
    @CsvSource({"20000,false", "1500000,false", "1000000000,false", "20000,true"})
    void theSortIsStableInMemoryAndOnDisk(long memory, boolean inOrder) {
        Random random = new Random(memory);
        StringBuilder rows = new StringBuilder("date,card,amount,note\n");
        List<Reading.Event> expected = new ArrayList<>();
        for (int row = 0; row < 20_000; row++) {
            Instant time = Instant.ofEpochSecond(
                    inOrder ? row / 3 : random.nextLong(-500, 500) * 17_000_001, inOrder ? 0 : random.nextInt(2));
            String key = "kë" + random.nextInt(3000);
            String note = row % 7 == 0 ? null : "note " + row;
            rows.append(time + "," + key + "," + row + "," + (note == null ? "" : note) + "\n");
            expected.add(new Reading.Event(key, time, Arrays.asList((double) row, note)));
        }
        expected.sort(Comparator.comparing(Reading.Event::time));
        Path path = file(folder, rows.toString());
        Reading reading = Reading.of(
                new EventFiles(List.of(path), ReadOptions.STANDARD, memory, true),
                schema("card", "date", number("amount"), text("note")));
        assertThat(reading.events).isEqualTo(expected);
        assertThat(reading.places)
                .isEqualTo(expected.stream()
                        .map(event -> path + ":" + (((Double) event.values().get(0)).intValue() + 2))
                        .toList());
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aSortOnDiskHasNoNameThereAndIsClosedAfterAnError() {
        Path path = file(folder, "date,card,amount\n" + "2,a,1\n1,b,1\n".repeat(3000));
        List<String> during = new ArrayList<>();
        EventConsumer failing = new EventConsumer() {
            @Override
            public void accept(EventBatch batch) {
                during.addAll(openScratchFiles());
                throw new IllegalStateException("the consumer fails");
            }

            @Override
            public void endEpisodes() {
                throw new AssertionError("no episode ends here");
            }
        };
        assertThatThrownBy(() -> new EventFiles(List.of(path), ReadOptions.STANDARD, 1000, true).read(CARDS, failing))
                .hasMessage("the consumer fails");
        assertThat(during).singleElement().asString().endsWith("(deleted)");
        assertThat(openScratchFiles()).isEmpty();
    }

    private static List<String> openScratchFiles() {
        List<String> targets = new ArrayList<>();
        try (Stream<Path> open = Files.list(Path.of("/proc/self/fd"))) {
            for (Path link : open.toList()) {
                if (Files.isSymbolicLink(link)) {
                    targets.add(Files.readSymbolicLink(link).toString());
                }
            }
        } catch (IOException e) {
            throw new AssertionError(e);
        }
        return targets.stream()
                .filter(target -> target.matches(".*/cef-[-0-9a-f]+\\.tmp.*"))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    @EnabledOnOs({OS.LINUX, OS.MAC})
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aPipeIsReadOnceEvenWhereLateRowsDecide(boolean packed) throws Exception {
        Path pipe = folder.resolve("pipe");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        String doubtful = "03/04/17;c;1,120\n".repeat(10_000);
        byte[] bytes = ("date;card;amount\n" + doubtful + "25/04/17;c;1\n" + doubtful + "03/04/17;c;2.5\n" + doubtful)
                .getBytes(UTF_8);
        FutureTask<Path> writer = new FutureTask<>(() -> Files.write(pipe, packed ? DialectsTest.gzip(bytes) : bytes));
        new Thread(writer).start();
        EventFiles files = new EventFiles(List.of(pipe), ReadOptions.STANDARD);
        assertThat(Reading.of(files, CARDS).events)
                .hasSize(30_002)
                .isEqualTo(Reading.of(CARDS, file(folder, "plain.csv", bytes)).events);
        writer.get();
        assertThatThrownBy(() -> Reading.of(files, CARDS)).hasMessageContaining("only once");
    }

    @Test
    void aPlainSortedFileAllocatesNothingForARow() {
        String row = "2024-05-13T10:00:00Z,card-000001,12.5,\"a, b\",NA\n";
        Schema schema = schema("card,shop", "date", number("amount"), text("shop"), input("x", Input.Kind.ANY));
        long few = allocated(schema, named("few.csv", "date,card,amount,shop,x\n" + row.repeat(2_000)));
        long many = allocated(schema, named("many.csv", "date,card,amount,shop,x\n" + row.repeat(102_000)));
        assertThat(many - few).isLessThan(100_000);
    }

    private static long allocated(Schema schema, Path path) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        EventFiles files =
                new EventFiles(List.of(path), ReadOptions.builder().sorted(true).build());
        EventConsumer idle = new EventConsumer() {
            @Override
            public void accept(EventBatch batch) {}

            @Override
            public void endEpisodes() {}
        };
        files.read(schema, idle);
        long before = threads.getCurrentThreadAllocatedBytes();
        files.read(schema, idle);
        return threads.getCurrentThreadAllocatedBytes() - before;
    }
}
