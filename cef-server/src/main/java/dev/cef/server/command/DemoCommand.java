package dev.cef.server.command;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.events.ReadOptions;
import dev.cef.adapters.file.output.OutputFile;
import dev.cef.adapters.file.report.HtmlReport;
import dev.cef.cli.console.Console;
import dev.cef.cli.console.Counts;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.domain.evaluation.AlertScore;
import dev.cef.domain.evaluation.Assessment;
import dev.cef.domain.evaluation.Band;
import dev.cef.domain.evaluation.Confusion;
import dev.cef.domain.evaluation.EvaluationPlan;
import dev.cef.domain.evaluation.Evaluator;
import dev.cef.domain.evaluation.Ranking;
import dev.cef.domain.evaluation.Replay;
import dev.cef.domain.evaluation.Score;
import dev.cef.domain.evaluation.Task;
import dev.cef.domain.event.EventLog;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.learning.training.Corpus;
import dev.cef.domain.learning.training.SymbolHistory;
import dev.cef.domain.learning.training.Trainer;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Generates card payments, trains, forecasts fraud, and shows how well that went.")
final class DemoCommand implements Runnable {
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

    private final Console console;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FOLDER",
            description =
                    "Where to leave the pattern, the events, the model and the report. Default: a new temporary folder.")
    private @Nullable Path output;

    DemoCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        FileLoader workbench = FileLoader.create(Limits.STANDARD);
        Path folder = folder();
        Path patternFile = folder.resolve("rising-amounts.yaml");
        Path payments = folder.resolve("payments.csv");
        Path report = folder.resolve("report.html");
        Path modelFile = folder.resolve("cards.model");
        OutputFile.write(patternFile, PATTERN.getBytes(StandardCharsets.UTF_8));
        Generation cards = Generation.of(workbench.catalog(), "cards");
        int keys = cards.offer().item().defaultKeys();
        OutputFile.write(payments, out -> cards.write(1, TRAINED + WATCHED, keys, out));

        CompiledPattern pattern = workbench.pattern(patternFile, UnaryOperator.identity());
        EventLog log = Corpus.log(pattern, new EventFiles(List.of(payments), ReadOptions.STANDARD));
        Corpus corpus = Corpus.record(pattern, List.of(log.stretch(0, TRAINED)), workbench.limits());
        OutputFile.write(modelFile, workbench.models().encode(new Trainer(corpus, workbench.limits()).train()));
        ForecastSettings forecast = pattern.definition().forecast();
        EvaluationPlan plan = new EvaluationPlan(1, (double) TRAINED / log.size(), Band.ALL, 1, forecast.within());
        Assessment assessment = Assessment.of(
                new Evaluator(pattern, plan, workbench.limits(), System::nanoTime),
                log,
                List.of(pattern.definition().model()),
                true,
                done -> console.progress(() -> "training and scoring: " + Counts.percent(done)));
        console.endProgress();
        OutputFile.write(report, HtmlReport.of(assessment, Task.CLASSIFY));

        console.print("The pattern rise{7} is a card whose amount rises seven times in a row.\n"
                + "CEF learned from " + Words.count(TRAINED, "generated payment") + ", then watched "
                + Words.count(WATCHED, "new one") + ".\n"
                + "It raises an alert when a match within " + forecast.within()
                + " payments becomes more likely than not.\n\n"
                + examples(assessment.best().replays().get(0), forecast.threshold()) + "\n"
                + score(assessment.best(), forecast.threshold())
                + "\nOpen the report in a browser:\n  " + report
                + "\nTry it yourself:\n  " + System.getProperty("cef.command", "cef")
                + " forecast " + modelFile + " " + payments + " --emit changes\n");
    }

    private Path folder() {
        try {
            return output == null ? Files.createTempDirectory("cef-demo-") : Files.createDirectories(output);
        } catch (IOException e) {
            throw new InputException("cannot make the demo's folder (" + e + "); name another with -o", e);
        }
    }

    /** The first forecasts at which a card turned positive, right or wrong. */
    private static String examples(Replay replay, double threshold) {
        String row = "  %-10s %-21s %6s  %-10s %s\n";
        StringBuilder table = new StringBuilder(
                String.format(Locale.ROOT, row, "card", "alert at", "chance", "expected", "what followed"));
        SymbolHistory history = replay.timeline().history();
        BitSet positive = new BitSet();
        int shown = 0;
        for (int step = 0; step < history.size() && shown < SHOWN; step++) {
            int episode = history.episode(step);
            boolean before = positive.get(episode);
            positive.set(episode, replay.judged(step) && replay.probability(step) >= threshold);
            if (positive.get(episode) && !before) {
                shown++;
                table.append(String.format(
                        Locale.ROOT,
                        row,
                        history.key(episode),
                        Instant.EPOCH.plusNanos(history.time(step)),
                        Counts.percent(replay.probability(step)),
                        "in " + replay.likeliest(step),
                        replay.cameTrue(step) ? "match in " + replay.timeline().waitAfter(step) : "no match"));
            }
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
                Counts.percent((double) alerts.announced() / alerts.matches()),
                Words.count(alerts.matches(), "match"),
                alerts.meanLead(),
                Words.count(alerts.falseAlarms(), "false alarm"),
                Counts.percent(said.precision()),
                Words.count(positives, "positive forecast"),
                Counts.percent(given / positives));
    }
}
