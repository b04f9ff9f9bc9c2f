package dev.cef.adapters.flink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cef.domain.engine.Engine;
import dev.cef.domain.port.Emit;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.flink.api.common.state.CheckpointListener;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.source.legacy.RichParallelSourceFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class ForecastingTest {
    private static final String UNTIMED = """
            name: highs
            key: id
            define:
              high: x > 4
              rise: x > prev(x)
            pattern: high rise high | high high $
            model:
              order: 2
            """;
    private static final String GAPS = UNTIMED + "time: t\ngap: 10s\ndeadline: 40s\n";
    private static final List<String> LINES = Lines.random(2_000, 20, 0);
    private static final byte[] MODEL = Lines.train(GAPS, LINES, false);
    private static final int HALF = 1_000;

    @TempDir
    private Path folder;

    @Test
    void recordsEqualTheEmbeddedEnginesAtAnyParallelism() throws Exception {
        for (int parallelism : new int[] {1, 2, 4}) {
            same(Job.of(MODEL, 1), parallelism, LINES, expected(MODEL, Emit.ALL, LINES, false));
        }
    }

    @Test
    void eventsThatComeOutOfOrderAreSortedStably() throws Exception {
        List<String> mixed = new ArrayList<>(LINES);
        for (int from = 0; from < mixed.size(); from += 10) {
            Collections.shuffle(mixed.subList(from, from + 10), new Random(from));
        }
        List<String> sorted = mixed.stream()
                .sorted(Comparator.comparing(line -> line.split(",")[1]))
                .toList();
        same(
                Job.of(MODEL, 20_000).emit(Emit.CHANGES).endEpisodes(true),
                2,
                mixed,
                expected(MODEL, Emit.CHANGES, sorted, true));
    }

    @Test
    void theEndOfInputEndsJustTheGapsThatAnyKeyHasPassed() throws Exception {
        List<String> lines = new ArrayList<>();
        for (int time : new int[] {1_000, 1_001}) {
            for (int key = 0; key < 6; key++) {
                lines.addAll(Collections.nCopies(2, "k" + time + key + "," + time + ",9,0,c,0,0"));
            }
        }
        lines.add("other,11001,0,0,c,0,0");
        try (Job job = new Job(Job.of(MODEL, 60_000), 3, false, null)) {
            assertThat(job.finish(lines))
                    .filteredOn(record -> record.endsWith("match"))
                    .hasSize(6)
                    .allMatch(record -> record.matches("k1000. 11000000000 2 c match"));
        }
    }

    @Test
    void withoutTimeEventsGoInTheOrderOfArrival() throws Exception {
        byte[] model = Lines.train(UNTIMED, LINES, true);
        same(Job.of(model, 0).endEpisodes(true), 2, LINES, expected(model, Emit.ALL, LINES, true));
    }

    @Test
    void stagesRememberAcrossASavepointAndWaitsMayBeTimes() throws Exception {
        byte[] model =
                Lines.train(GAPS + "prepare: [CleanAis, ResampleTrack(2s)]\nforecast:\n  within: 5s\n", LINES, false);
        List<String> records = new ArrayList<>();
        resume(model, firstHalf(model, records), records);
    }

    @Test
    void boostedTreesKeepTheirFeaturesAndTheirSilentKeysAcrossASavepoint() throws Exception {
        byte[] model = Lines.train(
                GAPS.replace("order: 2", "kind: boosted")
                        + "features: auto(x, y, kind)\nforecast: {within: 6s, every: 3s}\n",
                LINES,
                false);
        List<String> records = new ArrayList<>();

        resume(model, firstHalf(model, records), records);

        assertThat(records).hasSizeGreaterThan(3 * LINES.size() / 2);
    }

    @Test
    void moreKeysThanTheEngineHoldsAtOnceLoseNothing() throws Exception {
        byte[] model = Lines.train(UNTIMED + "time: t\ngap: 100s\n", LINES, false);
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < 140_000; i++) {
            lines.add("k" + i % 70_000 + "," + i + ",9,0,c,0,0");
        }
        lines.add("other,220000,0,0,c,0,0");
        same(
                Job.of(model, 0).lateness(Duration.ofDays(1)).emit(Emit.CHANGES),
                1,
                lines,
                expected(model, Emit.CHANGES, lines, false));
    }

    @Test
    void lateAndUnreadableEventsAreSetAside() throws Exception {
        Forecasting detecting =
                Forecasting.ofPattern(Formats.SETUP, GAPS, "p.yaml", Map.of()).lateness(Duration.ZERO);
        try (Job job = new Job(detecting, 2, false, null)) {
            job.send(List.of("a,1000,5,0,c", "a,2000,6,0,c", "a,3000,7,0,c", "b,4000,0,0,c"));
            job.await(() -> !Job.RECORDS.isEmpty());
            assertThat(job.finish(List.of("a,2500,1,0,old", "a,soon,1,0,c", ",5000,1,0,c", "b,5000,many,0,c")))
                    .containsExactly("a 3000000000 3 c match");
        }
        assertThat(Job.ASIDE.stream().sorted())
                .satisfiesExactly(
                        late -> assertThat(late)
                                .startsWith("late a at 1970-01-01T00:00:02.500Z")
                                .contains("kind=old"),
                        noKey ->
                                assertThat(noKey).startsWith("unreadable ,5000").contains("'id'"),
                        noTime -> assertThat(noTime).startsWith("unreadable a,soon"),
                        warning -> assertThat(warning).startsWith("warning").contains("many"));
    }

    @Test
    void checkpointsGoOnAfterOneSourceSubtaskHasFinished() throws Exception {
        StreamExecutionEnvironment flink = Job.cluster(2, new Configuration());
        flink.enableCheckpointing(100);
        Forecasting.ofModel(Formats.SETUP, MODEL, "m")
                .onObjects(flink.addSource(new OneEndsEarly(), Types.STRING), Lines::map);

        assertThat(flink.execute().<Integer>getAccumulatorResult("checkpoints"))
                .isGreaterThanOrEqualTo(OneEndsEarly.CHECKPOINTS);
    }

    /** Its first subtask ends at once, and the other once it has seen so many checkpoints complete. */
    private static final class OneEndsEarly extends RichParallelSourceFunction<String> implements CheckpointListener {
        static final int CHECKPOINTS = 10;
        private static final long serialVersionUID = 1;

        private final AtomicInteger completed = new AtomicInteger();

        @Override
        public void run(SourceContext<String> context) throws InterruptedException {
            if (getRuntimeContext().getTaskInfo().getIndexOfThisSubtask() > 0) {
                for (int tries = 0; tries < 2000 && completed.get() < CHECKPOINTS; tries++) {
                    Thread.sleep(10);
                }
                getRuntimeContext().getIntCounter("checkpoints").add(completed.get());
            }
        }

        @Override
        public void notifyCheckpointComplete(long checkpoint) {
            completed.incrementAndGet();
        }

        @Override
        public void cancel() {
            completed.set(CHECKPOINTS);
        }
    }

    @Test
    void oneKeysJumpMovesNoWatermark() throws Exception {
        Forecasting detecting = Forecasting.ofPattern(Formats.SETUP, GAPS, "p.yaml", Map.of());
        try (Job job = new Job(detecting, 1, false, null)) {
            job.send(List.of(
                    "a,1000,5,0,c", "a,2000,6,0,c", "b,2500,0,0,c", "wrong,7200000,0,0,c", "wrong,7200001,0,0,c"));
            // Several of Flink's watermark intervals, in which an unguarded watermark would end a's episode.
            Thread.sleep(600);

            assertThat(job.finish(List.of("a,3000,7,0,c"))).contains("a 3000000000 3 c match");
        }
    }

    @Test
    void aSavepointOfTwoWorkersResumesOnThreeButNotWithAnotherPattern() throws Exception {
        List<String> records = new ArrayList<>();
        Path savepoint = firstHalf(MODEL, records);
        Files.copy(savepoint.resolve("_metadata"), Path.of("target", "_metadata"), StandardCopyOption.REPLACE_EXISTING);
        resume(MODEL, savepoint, records);
        try (Job job = new Job(Job.of(Lines.train(GAPS.replace("> 4", "> 5"), LINES, false), 1), 1, false, savepoint)) {
            assertThatThrownBy(() -> job.finish(List.of())).hasStackTraceContaining("matches differently");
        }
    }

    @Test
    void rocksDbKeepsEpisodesWaitingEventsAndTimers() throws Exception {
        List<String> records = new ArrayList<>();
        Path savepoint;
        try (Job job = new Job(Job.of(MODEL, 5_000), 2, false, null, "rocksdb")) {
            savepoint = job.send(LINES.subList(0, HALF)).savepoint(folder);
            records.addAll(Job.RECORDS);
        }
        try (Job job = new Job(Job.of(MODEL, 5_000).endEpisodes(true), 3, false, savepoint, "rocksdb")) {
            job.send(LINES.subList(HALF, LINES.size())).savepoint(folder);
            records.addAll(job.finish(List.of()));
        }
        assertThat(Lines.byKey(records)).isEqualTo(Lines.byKey(expected(MODEL, Emit.ALL, LINES, true)));
    }

    /** The test of two workers leaves such a file in {@code target}. Add one for each new format, and replace none. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void theSavepointOfEachFormatStillResumes(int format) throws Exception {
        List<String> before = new ArrayList<>();
        long watermark = Long.parseLong(LINES.get(HALF - 1).split(",")[1]) - 5_000;
        List<String> run = LINES.stream()
                .filter(line -> Long.parseLong(line.split(",")[1]) <= watermark)
                .toList();
        Lines.feed(Lines.engine(MODEL, Emit.ALL, before), run, false).advanceTo((watermark + 1) * 1_000_000);
        resume(
                MODEL,
                Path.of(getClass()
                                .getResource("/savepoint-" + format + "/_metadata")
                                .toURI())
                        .getParent(),
                before);
    }

    @Test
    void aNewModelKeepsPartialMatchesReadsItsOwnFieldsAndOutlivesARestore() throws Exception {
        List<String> lines = Lines.random(900, 20, 1);
        byte[] better = Lines.train(GAPS + "features:\n  - y > 50\n", lines, false);
        List<String> expected = new ArrayList<>();
        Engine old = Lines.feed(Lines.engine(MODEL, Emit.ALL, expected), lines.subList(0, 300), false);
        Engine next = Lines.engine(better, Emit.ALL, expected);
        next.advanceTo(old.time());
        old.keys().forEach(key -> next.restore(key, old.save(key)));
        Lines.feed(next, lines.subList(300, 900), false);

        List<String> records = new ArrayList<>();
        Path savepoint;
        try (Job job = new Job(Job.of(MODEL, 0), 2, true, null)) {
            job.send(lines.subList(0, 300)).savepoint(folder);
            Stream.of(better, Lines.train(GAPS.replace("10s", "11s"), lines, false), new byte[] {'{'})
                    .forEach(model -> Job.MODELS.add(new String(model, StandardCharsets.UTF_8)));
            job.await(Job.MODELS::isEmpty);
            job.savepoint(folder);
            savepoint = job.send(lines.subList(300, 600)).savepoint(folder);
            records.addAll(Job.RECORDS);
            assertThat(Job.ASIDE)
                    .hasSize(2)
                    .allMatch(why -> why.startsWith("refused the new model"))
                    .anyMatch(why -> why.contains("matches differently"));
        }
        try (Job job = new Job(Job.of(MODEL, 0), 3, true, savepoint)) {
            records.addAll(job.finish(lines.subList(600, 900)));
        }
        assertThat(Lines.byKey(records)).isEqualTo(Lines.byKey(expected));
    }

    private Path firstHalf(byte[] model, List<String> records) throws Exception {
        try (Job job = new Job(Job.of(model, 5_000), 2, false, null)) {
            Path savepoint = job.send(LINES.subList(0, HALF)).savepoint(folder);
            records.addAll(Job.RECORDS);
            return savepoint;
        }
    }

    private static void resume(byte[] model, Path savepoint, List<String> records) throws Exception {
        try (Job job = new Job(Job.of(model, 5_000), 3, false, savepoint)) {
            records.addAll(job.finish(LINES.subList(HALF, LINES.size())));
        }
        assertThat(Lines.byKey(records)).isEqualTo(Lines.byKey(expected(model, Emit.ALL, LINES, false)));
    }

    private static List<String> expected(byte[] model, Emit emit, List<String> lines, boolean ending) {
        List<String> records = new ArrayList<>();
        Lines.feed(Lines.engine(model, emit, records), lines, ending);
        assertThat(records).anyMatch(record -> record.endsWith("match"));
        return records;
    }

    private static void same(Forecasting forecasting, int parallelism, List<String> lines, List<String> expected)
            throws Exception {
        try (Job job = new Job(forecasting, parallelism, false, null)) {
            assertThat(Lines.byKey(job.finish(lines))).isEqualTo(Lines.byKey(expected));
        }
        assertThat(Job.ASIDE).isEmpty();
    }
}
