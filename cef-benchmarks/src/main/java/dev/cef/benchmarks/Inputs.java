package dev.cef.benchmarks;

import dev.cef.cli.console.Console;
import dev.cef.server.command.Cli;
import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/** The files that contenders read. Generated ones are kept under {@code target/}. */
final class Inputs {
    static final Path ROOT = Path.of(System.getProperty("cef.root", "."));
    static final Path RISING = ROOT.resolve("examples/rising-amounts.yaml");
    static final int WARM_ROWS = 3_000_000;
    static final int PROCESS_ROWS = 10_000_000;

    static final Path FOLDER = ROOT.resolve("cef-benchmarks/target/inputs");

    private static final String JSON =
            "{\"timestamp\":\"%s\",\"card\":\"%s\",\"amount\":%s,\"country\":\"%s\",\"channel\":\"%s\",\"fraud\":\"%s\"}";

    /** A file of payments in time order, and its right answer for {@link Matches#mustBe}. */
    record Cards(Path file, int rows, String matches) {}

    private Inputs() {}

    static Cards cards(int rows) throws IOException {
        return cards(2, rows);
    }

    private static Cards cards(int seed, int rows) throws IOException {
        Path file = Files.createDirectories(FOLDER).resolve("cards-" + seed + "-" + rows + ".csv");
        Path answer = Path.of(file + ".matches");
        if (!Files.exists(file) || !Files.exists(answer)) {
            System.err.println("generating " + file.getFileName());
            Runs.cef(List.of(
                    "generate",
                    "cards",
                    "--events=" + rows,
                    "--keys=" + Payments.CARDS,
                    "--seed=" + seed,
                    "-o",
                    file.toString()));
            Files.writeString(
                    answer,
                    Payments.generate(Models.FILES, seed, rows, Payments.CARDS).matches());
        }
        return new Cards(file, rows, Files.readString(answer));
    }

    /** The same payments, as a program would log them. */
    static Cards asJsonLines(Cards cards) throws IOException {
        Path file = Path.of(cards.file() + ".jsonl");
        if (!Files.exists(file)) {
            try (BufferedReader in = Files.newBufferedReader(cards.file());
                    BufferedWriter out = Files.newBufferedWriter(file)) {
                Iterator<String> rows = in.lines().skip(1).iterator();
                while (rows.hasNext()) {
                    out.write(JSON.formatted((Object[]) rows.next().split(",", -1)));
                    out.write('\n');
                }
            }
        }
        return new Cards(file, cards.rows(), cards.matches());
    }

    /** The same payments, by way of the records that CEF writes. Each column has its type. */
    static Cards asParquet(Cards cards) throws IOException {
        Path file = Path.of(cards.file() + ".parquet");
        if (!Files.exists(file)) {
            Path every = write(
                    "every.yaml",
                    "version: 2\nkey: card\ntime: timestamp\npattern: .\nmeasures: {amount: amount + 0}\n");
            try (OutputStream out = Files.newOutputStream(file)) {
                Cli.run(
                        new Console(InputStream.nullInputStream(), out, System.err, false, false),
                        "detect",
                        every.toString(),
                        cards.file().toString(),
                        "--format=parquet");
            }
        }
        return new Cards(file, cards.rows(), cards.matches());
    }

    /** The rising amounts, for the columns of {@link #asParquet}. */
    static Path risingInParquet() throws IOException {
        return write(
                "in-parquet.yaml",
                Files.readString(RISING) + "fields: {card: key, timestamp: time, amount: measures.amount}\n");
    }

    /** Of the rising amounts, with the features that training finds. */
    static Path boostedModel() throws IOException {
        Path model = FOLDER.resolve("boosted.model");
        if (!Files.exists(model)) {
            Path pattern = write(
                    "boosted.yaml",
                    "version: 2\nkey: card\ntime: timestamp\ndefine: {rise: amountDiff > 0}\npattern: rise{7}\nfeatures: auto(amount, country, channel)\nforecast: {within: 8}\n");
            Runs.cef(List.of(
                    "train",
                    pattern.toString(),
                    cards(1, 100_000).file().toString(),
                    "--model=boosted",
                    "-o",
                    model.toString()));
        }
        return model;
    }

    /** One card's amounts rise throughout, so the last three rows match. */
    static Cards tenRows() throws IOException {
        List<String> lines = new ArrayList<>(List.of("timestamp,card,amount"));
        Matches matches = new Matches();
        for (int row = 0; row < 10; row++) {
            String time = "2024-01-01T00:0" + row + ":00Z";
            lines.add(time + ",card-001," + (10 + row));
            if (row >= 7) {
                matches.add("card-001", time);
            }
        }
        return new Cards(
                Files.write(Files.createDirectories(FOLDER).resolve("ten.csv"), lines), 10, matches.toString());
    }

    /** Of the rising amounts, at order 7. */
    static Path model() throws IOException {
        Path model = FOLDER.resolve("rising.model");
        if (!Files.exists(model)) {
            Runs.cef(List.of(
                    "train",
                    RISING.toString(),
                    cards(1, 750_000).file().toString(),
                    "--sorted",
                    "--order=7",
                    "-o",
                    model.toString()));
        }
        return model;
    }

    static void delete(Path folder) {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Path write(String name, String text) throws IOException {
        return Files.writeString(Files.createDirectories(FOLDER).resolve(name), text);
    }
}
