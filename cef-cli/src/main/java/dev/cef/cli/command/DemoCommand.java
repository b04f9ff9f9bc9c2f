package dev.cef.cli.command;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.events.ReadOptions;
import dev.cef.adapters.file.output.OutputFile;
import dev.cef.adapters.file.report.HtmlReport;
import dev.cef.application.AlertExample;
import dev.cef.application.ModelEvaluation;
import dev.cef.application.ModelTraining;
import dev.cef.application.TrainingResult;
import dev.cef.cli.console.Console;
import dev.cef.cli.program.Subcommand;
import dev.cef.cli.program.Summaries;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.domain.evaluation.AlertScore;
import dev.cef.domain.evaluation.Assessment;
import dev.cef.domain.evaluation.Band;
import dev.cef.domain.evaluation.Confusion;
import dev.cef.domain.evaluation.EvaluationPlan;
import dev.cef.domain.evaluation.Ranking;
import dev.cef.domain.evaluation.Score;
import dev.cef.domain.evaluation.Task;
import dev.cef.domain.event.EventLog;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Generates card payments, trains, forecasts fraud, and shows how well that went. */
public final class DemoCommand implements Subcommand {
    private static final int TRAINED = 75_000;
    private static final int WATCHED = 25_000;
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

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FOLDER",
            description =
                    "Where to leave the pattern, the events, the model and the report. Default: a new temporary folder.")
    private @Nullable Path output;

    @Override
    public void run(Console console) {
        FileLoader files = FileLoader.create(Limits.STANDARD);
        Path folder = folder();
        Path patternFile = folder.resolve("rising-amounts.yaml");
        Path payments = folder.resolve("payments.csv");
        Path report = folder.resolve("report.html");
        Path modelFile = folder.resolve("cards.model");
        OutputFile.write(patternFile, PATTERN.getBytes(StandardCharsets.UTF_8));
        Generation cards = Generation.of(files.catalog(), "cards");
        int keys = cards.offer().item().defaultKeys();
        OutputFile.write(payments, out -> cards.write(1, TRAINED + WATCHED, keys, out));

        CompiledPattern pattern = files.pattern(patternFile, UnaryOperator.identity());
        ModelEvaluation evaluation =
                ModelEvaluation.read(files.loader(), pattern, new EventFiles(List.of(payments), ReadOptions.STANDARD));
        EventLog history = evaluation.history();
        TrainingResult trained = ModelTraining.train(files.loader(), pattern, history.stretch(0, TRAINED));
        OutputFile.write(modelFile, trained.toBytes());

        ForecastSettings forecast = pattern.definition().forecast();
        EvaluationPlan plan = new EvaluationPlan(1, (double) TRAINED / history.size(), Band.ALL, 1, forecast.within());
        Assessment assessment =
                evaluation.assess(plan, List.of(pattern.definition().model()), true, Summaries.scoring(console));
        console.endProgress();
        OutputFile.write(report, HtmlReport.of(assessment, Task.CLASSIFY));

        console.print("The pattern rise{7} is a card whose amount rises seven times in a row.\n"
                + "CEF learned from " + Words.count(TRAINED, "generated payment") + ", then watched "
                + Words.count(WATCHED, "new one") + ".\n"
                + "It raises an alert when a match within " + forecast.within()
                + " payments becomes more likely than not.\n\n"
                + examples(assessment.best(), forecast.threshold()) + "\n"
                + score(assessment.best(), forecast.threshold())
                + "\nOpen the report in a browser:\n  " + report
                + "\nTry it yourself:\n  " + System.getProperty("cef.command", "cef")
                + " forecast " + modelFile + " " + payments + " --emit changes\n");
    }

    /** That of {@code -o}, or a new one. */
    public Path folder() {
        try {
            return output == null ? Files.createTempDirectory("cef-demo-") : Files.createDirectories(output);
        } catch (IOException e) {
            throw new InputException("cannot make the demo's folder (" + e + "); name another with -o", e);
        }
    }

    /** The first forecasts at which a card turned positive, right or wrong. */
    private static String examples(Score score, double threshold) {
        String row = "  %-10s %-21s %6s  %-10s %s\n";
        StringBuilder table = new StringBuilder(
                String.format(Locale.ROOT, row, "card", "alert at", "chance", "expected", "what followed"));
        for (AlertExample alert : AlertExample.first(SHOWN, score, threshold)) {
            table.append(String.format(
                    Locale.ROOT,
                    row,
                    alert.key(),
                    Instant.EPOCH.plusNanos(alert.time()),
                    Summaries.percent(alert.probability()),
                    "in " + alert.expectedWait(),
                    alert.trueWait() == null ? "no match" : "match in " + alert.trueWait()));
        }
        return table.toString();
    }

    private static String score(Score score, double threshold) {
        AlertScore alerts = AlertScore.of(score.replays(), Band.ALL, threshold);
        Ranking ranking = score.pooled();
        Confusion said = ranking.at(threshold);
        long positives = said.truePositives() + said.falsePositives();
        double given = ranking.levels().stream()
                .filter(level -> level.probability() >= threshold)
                .mapToDouble(level -> level.probability() * (level.trues() + level.falses()))
                .sum();
        return String.format(
                Locale.ROOT,
                "%s of %s were announced, %.1f payments early, with %s.\n%s of %s came true; CEF had given them %s on average.\n",
                Summaries.percent((double) alerts.announced() / alerts.matches()),
                Words.count(alerts.matches(), "match"),
                alerts.meanLead(),
                Words.count(alerts.falseAlarms(), "false alarm"),
                Summaries.percent(said.precision()),
                Words.count(positives, "positive forecast"),
                Summaries.percent(given / positives));
    }
}
