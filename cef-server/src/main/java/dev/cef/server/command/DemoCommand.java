package dev.cef.server.command;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.events.ReadOptions;
import dev.cef.adapters.file.output.OutputFile;
import dev.cef.domain.engine.Engine;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.model.Model;
import dev.cef.domain.pattern.CompiledPattern;
import dev.cef.domain.port.Emit;
import dev.cef.domain.training.Corpus;
import dev.cef.domain.training.Trainer;
import dev.cef.server.console.Console;
import dev.cef.server.console.Counts;
import dev.cef.server.wiring.Workbench;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Generates card payments, trains, forecasts fraud, and shows how well that went.")
final class DemoCommand implements Runnable {
    private static final int TRAINED = 150_000;
    private static final int WATCHED = 50_000;
    private static final int SHOWN = 6;
    private static final String PATTERN = """
            name: rising-amounts
            key: card
            time: timestamp
            define:
              rise: amountDiff > 0
            pattern: rise{7}
            features:
              - amountDiff > 100
            forecast:
              within: 8
            """;

    private final Console console;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FOLDER",
            description = "Where to leave the pattern, the events and the model. Default: a new temporary folder.")
    private @Nullable Path output;

    DemoCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        Workbench workbench = Workbench.create(Limits.STANDARD);
        Path folder = folder();
        Path patternFile = folder.resolve("rising-amounts.yaml");
        Path history = folder.resolve("history.csv");
        Path today = folder.resolve("new.csv");
        Path modelFile = folder.resolve("cards.model");
        OutputFile.write(patternFile, PATTERN.getBytes(StandardCharsets.UTF_8));
        Generation cards = Generation.of(workbench.catalog(), "cards");
        int keys = cards.offer().item().defaultKeys();
        OutputFile.write(history, out -> cards.write(1, TRAINED, keys, out));
        OutputFile.write(today, out -> cards.write(2, WATCHED, keys, out));

        CompiledPattern pattern = workbench.pattern(patternFile, UnaryOperator.identity());
        Corpus corpus = Corpus.record(
                pattern, List.of(new EventFiles(List.of(history), ReadOptions.STANDARD)), workbench.limits());
        Model model = new Trainer(corpus, workbench.limits()).train();
        OutputFile.write(modelFile, workbench.models().encode(model));
        AlertLog log = new AlertLog();
        Engine engine =
                Engine.forecasting(workbench.forecaster(modelFile, UnaryOperator.identity()), Emit.ALL, List.of(), log);
        new EventFiles(List.of(today), ReadOptions.STANDARD).read(engine.schema(), engine);

        console.print("The pattern rise{7} is a card whose amount rises seven times in a row.\n"
                + "CEF learned from " + Counts.of(TRAINED, "generated payment") + ", then watched "
                + Counts.of(WATCHED, "new one") + ".\n"
                + "It raises an alert when a match within "
                + pattern.definition().forecast().within() + " payments becomes more likely than not.\n\n"
                + examples(log.alerts()) + "\n" + score(log) + "\nTry it yourself:\n  ./cef forecast " + modelFile + " "
                + today + " --emit changes\n");
    }

    private Path folder() {
        try {
            return output == null ? Files.createTempDirectory("cef-demo-") : Files.createDirectories(output);
        } catch (IOException e) {
            throw new InputException("cannot make the demo's folder (" + e + "); name another with -o", e);
        }
    }

    /** The first alerts as they came, right or wrong. */
    private static String examples(List<AlertLog.Alert> alerts) {
        String row = "  %-10s %-21s %6s  %-10s %s\n";
        StringBuilder table = new StringBuilder(
                String.format(Locale.ROOT, row, "card", "alert at", "chance", "expected", "what followed"));
        for (AlertLog.Alert alert : alerts.subList(0, Math.min(SHOWN, alerts.size()))) {
            String followed = alert.lead == 0
                    ? "no match: a false alarm"
                    : "match in " + alert.lead + ", at " + Instant.EPOCH.plusNanos(alert.matchTime);
            table.append(String.format(
                    Locale.ROOT,
                    row,
                    alert.key,
                    Instant.EPOCH.plusNanos(alert.time),
                    Counts.percent(alert.forecast.probability()),
                    "in " + alert.forecast.likeliest(),
                    followed));
        }
        return table.toString();
    }

    private static String score(AlertLog log) {
        List<AlertLog.Alert> alerts = log.alerts();
        List<AlertLog.Alert> right =
                alerts.stream().filter(alert -> alert.lead > 0).toList();
        return String.format(
                Locale.ROOT,
                "%s of %s were right; CEF had given them %s on average.\nThe right ones came %.1f payments early, and %s of %s were announced.\n",
                Counts.percent((double) right.size() / alerts.size()),
                Counts.of(alerts.size(), "alert"),
                Counts.percent(alerts.stream()
                        .mapToDouble(alert -> alert.forecast.probability())
                        .average()
                        .orElse(0)),
                right.stream().mapToLong(alert -> alert.lead).average().orElse(0),
                Counts.percent((double) log.announced() / log.matches()),
                Counts.of(log.matches(), "match"));
    }
}
