package dev.cef.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The files that contenders read. Generated ones are kept under {@code target/}. */
final class Inputs {
    static final Path ROOT = Path.of(System.getProperty("cef.root", "."));
    static final Path RISING = ROOT.resolve("examples/rising-amounts.yaml");
    static final int WARM_ROWS = 3_000_000;
    static final int PROCESS_ROWS = 10_000_000;

    private static final Path FOLDER = ROOT.resolve("cef-benchmarks/target/inputs");

    /** A CSV file of payments in time order, and its right answer for {@link Matches#mustBe}. */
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

    static Path write(String name, String text) throws IOException {
        return Files.writeString(Files.createDirectories(FOLDER).resolve(name), text);
    }
}
