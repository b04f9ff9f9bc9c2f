package dev.cef.flink;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.events.ReadOptions;
import dev.cef.adapters.file.records.CsvRows;
import dev.cef.adapters.file.records.RecordFormat;
import dev.cef.adapters.file.records.RecordShape;
import dev.cef.adapters.file.records.RecordWriter;
import dev.cef.application.ModelTraining;
import dev.cef.application.RunPlan;
import dev.cef.application.TrainingResult;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.port.Emit;
import dev.cef.spi.Generator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The engine and the trainer without Flink, driven as {@code cef forecast} and {@code cef train} drive them. */
public final class Plain {
    public static final Path EXAMPLES = Path.of(System.getProperty("cef.root"), "examples");

    /** Matches where a card's episode ends after a rise. */
    public static final String LAST_RISE = """
            name: last-rise
            key: card
            time: timestamp
            gap: 20m
            define:
              rise: amount > prev(amount)
            pattern: rise $
            model:
              order: 2
            """;

    private static final FileLoader LOADER = FileLoader.create(Limits.STANDARD);
    private static final ObjectMapper JSON = new ObjectMapper();

    private Plain() {}

    public static Path cards(Path file, int events) throws IOException {
        Generator cards = LOADER.catalog().generators().stream()
                .map(offer -> offer.item())
                .filter(generator -> generator.name().equals("cards"))
                .findFirst()
                .orElseThrow();
        try (var out = Files.newOutputStream(file)) {
            CsvRows.write(cards.columns(), rows -> cards.generate(1, events, 40, rows), out);
        }
        return file;
    }

    public static Path train(Path pattern, Path events, Path model) throws IOException {
        TrainingResult trained = ModelTraining.train(
                LOADER.loader(),
                LOADER.pattern(pattern, definition -> definition),
                new EventFiles(List.of(events), ReadOptions.STANDARD));
        return Files.write(model, trained.toBytes());
    }

    public static List<String> forecast(Path model, Path events, boolean endEpisodes, String... with) {
        RunPlan plan = LOADER.plan(model, definition -> definition);
        CompiledPattern pattern = plan.pattern();
        List<Text> copied = Stream.of(with).map(name -> Text.of(name, "--with")).toList();
        Schema schema = plan.schema(copied);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        RecordWriter writer = new RecordWriter(
                RecordFormat.JSONL,
                RecordShape.ofMatches(pattern, copied, false).withForecasts(false, false),
                out);
        new EventFiles(
                        List.of(events),
                        ReadOptions.builder().endEpisodes(endEpisodes).build())
                .read(schema, plan.start(Emit.ALL, copied, writer));
        writer.flush();
        return out.toString(UTF_8).lines().toList();
    }

    /** Each key's records, in their order. */
    public static Map<String, List<String>> byKey(List<String> records) {
        return records.stream().collect(Collectors.groupingBy(record -> member(record, "key")));
    }

    public static String member(String record, String name) {
        try {
            return JSON.readTree(record).path(name).asText();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
