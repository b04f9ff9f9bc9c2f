package dev.cef.flink;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.events.ReadOptions;
import dev.cef.adapters.file.records.CsvRows;
import dev.cef.adapters.file.records.RecordFormat;
import dev.cef.adapters.file.records.RecordShape;
import dev.cef.adapters.file.records.RecordWriter;
import dev.cef.cli.option.RecordOptions;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.domain.engine.Engine;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.learning.training.Corpus;
import dev.cef.domain.learning.training.Trainer;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pipeline.Pipeline;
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

    private static final FileLoader BENCH = FileLoader.create(Limits.STANDARD);
    private static final ObjectMapper JSON = new ObjectMapper();

    private Plain() {}

    public static Path cards(Path file, int events) throws IOException {
        Generator cards = BENCH.catalog().generators().stream()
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
        Corpus corpus = Corpus.record(
                BENCH.pattern(pattern, definition -> definition),
                List.of(new EventFiles(List.of(events), ReadOptions.STANDARD)),
                Limits.STANDARD);
        return Files.write(model, BENCH.models().encode(new Trainer(corpus, Limits.STANDARD).train()));
    }

    public static List<String> forecast(Path model, Path events, boolean endEpisodes, String... with) {
        Forecaster forecaster = BENCH.forecaster(model, definition -> definition);
        CompiledPattern pattern = forecaster.pattern();
        List<Text> copied = RecordOptions.copied(List.of(with));
        Schema schema = Pipeline.schema(pattern, pattern.featureTerms(), copied);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        RecordWriter writer = new RecordWriter(
                RecordFormat.JSONL, RecordShape.ofForecasts(pattern.definition().name(), schema, false, false), out);
        new EventFiles(
                        List.of(events),
                        ReadOptions.builder().endEpisodes(endEpisodes).build())
                .read(schema, Engine.forecasting(forecaster, Emit.ALL, copied, writer));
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
