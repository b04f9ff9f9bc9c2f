package dev.cef.adapters.flink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.events.ReadOptions;
import dev.cef.application.RunPlan;
import dev.cef.domain.engine.Engine;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.fault.Source;
import dev.cef.domain.fault.Text;
import dev.cef.domain.port.Attachments;
import dev.cef.domain.port.Emit;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(180)
class PatternsWithMemoryTest {
    private static final String START = "version: 2\nkey: id\ntime: t\n";
    private static final List<String> LINES = Lines.random(2_000, 12, 0);

    @TempDir
    private Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "define: {a: x > 6, b: x < a.x - 5}\npattern: a ~b* timeout()\nwindow: 8s\nmeasures: {top: highest(a.x), last: y}",
                "define:\n  a: sum(x, 20s) > 20\n  b: distinct(kind, 4) = 3\npattern: a{2} b\nselection: skip-till-next\nwindow: 15s"
            })
    void partialMatchesAggregatesAndTimersOutliveASavepoint(String rest) throws Exception {
        boolean events = rest.contains("measures");
        Supplier<Forecasting> detecting = () -> detecting(START + rest).events(events);
        List<String> records = new ArrayList<>();
        Path savepoint;
        try (Job job = new Job(detecting.get(), 2, false, null)) {
            savepoint = job.send(LINES.subList(0, 1_000)).savepoint(folder);
            records.addAll(Job.RECORDS);
        }
        try (Job job = new Job(detecting.get(), 3, false, savepoint)) {
            records.addAll(job.finish(LINES.subList(1_000, LINES.size())));
        }

        assertThat(Lines.byKey(records))
                .isEqualTo(Lines.byKey(plain(START + rest, Lines.source(LINES, false), "kind", events)));
    }

    @Test
    void computedKeysFiltersAndTiebreaksWorkAsOnAFile() throws Exception {
        String pattern =
                "time: t\ntiebreak: [y, x, id]\nkey: parity\ncompute: {parity: x % 2}\nwhere: kind != 'c1'\ndefine: {up: y > prev(y)}\npattern: up{3}";
        Path file = Files.write(
                folder.resolve("e.csv"),
                Stream.concat(Stream.of(String.join(",", Lines.FIELDS)), LINES.stream())
                        .toList());

        try (Job job = new Job(detecting(pattern), 2, false, null)) {
            assertThat(Lines.byKey(job.finish(LINES)))
                    .isEqualTo(Lines.byKey(plain(pattern, millis(file), "kind", false)));
        }
    }

    @ParameterizedTest
    @CsvSource({"stock-rebound, 6566", "stock-climb, 3005"})
    @EnabledIfSystemProperty(named = "cef.requireAll", matches = "true", disabledReason = "slow; .ci/run has it")
    void realTradesGiveTheRecordsOfAFile(String name, int matches) throws Exception {
        Path shared = Path.of(System.getProperty("cef.shared"));
        Path trades = shared.resolve("data/stocks/trades.csv.gz");
        String pattern = Files.readString(shared.resolve("patterns/" + name + ".yaml"));
        List<String> lines;
        try (InputStream in = new GZIPInputStream(Files.newInputStream(trades))) {
            lines = new String(in.readAllBytes(), UTF_8).lines().toList();
        }
        String[] header = lines.get(0).split(",");
        StreamExecutionEnvironment flink = Job.cluster(2, new Configuration());
        flink.setParallelism(1);
        Job.RECORDS.clear();

        detecting(pattern)
                .with(List.of("price"))
                .onObjects(flink.fromData(lines.subList(1, lines.size())), (line, fields) -> {
                    String[] cells = line.split(",");
                    for (int cell = 0; cell < cells.length; cell++) {
                        fields.accept(
                                header[cell],
                                header[cell].equals("time") ? (Object) Long.valueOf(cells[cell]) : cells[cell]);
                    }
                })
                .results()
                .filter(result -> {
                    result.sendTo(Lines.writer(Job.RECORDS::add));
                    return false;
                });
        flink.execute();

        assertThat(Job.RECORDS).hasSize(matches);
        assertThat(Lines.byKey(Job.RECORDS)).isEqualTo(Lines.byKey(plain(pattern, millis(trades), "price", false)));
    }

    private static Forecasting detecting(String pattern) {
        return Forecasting.ofPattern(Formats.SETUP, pattern, "p.yaml", Map.of()).lateness(Duration.ofSeconds(5));
    }

    private static EventSource millis(Path file) {
        return new EventFiles(
                List.of(file), ReadOptions.builder().timeFormat("epoch-millis").build());
    }

    private static List<String> plain(String pattern, EventSource source, String copied, boolean events) {
        List<String> records = new ArrayList<>();
        Engine engine = RunPlan.detecting(
                        Formats.SETUP.loader().compile(new Source("p.yaml", pattern), Attachments.of(Map.of())))
                .start(Emit.ALL, List.of(Text.of(copied, "test")), Lines.writer(records::add, events));
        source.read(engine.schema(), engine);
        assertThat(records).hasSizeGreaterThan(20);
        return records;
    }
}
