package dev.cef.server.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.output.OutputFile;
import dev.cef.adapters.file.pattern.PatternText;
import dev.cef.cli.console.Console;
import dev.cef.cli.option.Choices;
import dev.cef.cli.option.EventOptions;
import dev.cef.cli.option.FoldOptions;
import dev.cef.cli.option.ForecastOptions;
import dev.cef.cli.option.ModelOptions;
import dev.cef.cli.option.SetupOptions;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.domain.evaluation.Assessment;
import dev.cef.domain.evaluation.Confusion;
import dev.cef.domain.evaluation.EvaluationPlan;
import dev.cef.domain.evaluation.Evaluator;
import dev.cef.domain.evaluation.FoldScore;
import dev.cef.domain.evaluation.Task;
import dev.cef.domain.evaluation.tuning.Goal;
import dev.cef.domain.evaluation.tuning.Tuner;
import dev.cef.domain.event.EventLog;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.domain.learning.training.Corpus;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.port.Attachments;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Searches features, learner, order, smoothing and threshold, and writes a pattern file with the best.")
final class TuneCommand implements Runnable {
    /** The latest events beyond this share are kept from the search, to score its result. */
    private static final double SEARCHED = 0.75;

    /** So that one candidate takes seconds, however long the history is. */
    private static final long MOST_SEARCHED = 400_000;

    private final Console console;

    @Parameters(index = "0", paramLabel = "PATTERN.yaml", description = "The pattern file.")
    private Path patternFile = Path.of("");

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "EVENTS",
            description = "Event files, which are merged by time.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE.yaml",
            description = "The pattern file to write. Default: standard output.")
    private @Nullable Path output;

    @Option(
            names = "--goal",
            completionCandidates = Choices.Goals.class,
            paramLabel = "GOAL",
            description = "f1, mcc, or recall, which needs --precision. Default: f1; with --precision, recall.")
    private @Nullable String goal;

    @Option(
            names = "--precision",
            paramLabel = "P",
            description = "Aims for the best recall that has at least this precision.")
    private @Nullable String precision;

    @Option(
            names = "--budget",
            paramLabel = "DURATION",
            description = "No new candidate is started after this long. Default: 60s.")
    private String budget = "60s";

    @Mixin
    private final FoldOptions folds = new FoldOptions();

    @Mixin
    private final ModelOptions model = new ModelOptions();

    @Mixin
    private final ForecastOptions forecast = new ForecastOptions();

    @Mixin
    private final EventOptions reading = new EventOptions();

    @Mixin
    private final SetupOptions setup = new SetupOptions();

    TuneCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        long deadline = System.nanoTime() + SettingValues.duration(Text.of(budget, "--budget"));
        Goal aim = goal();
        List<Path> others = new ArrayList<>(List.of(patternFile));
        if (output != null) {
            OutputFile.check(
                    output, Stream.concat(others.stream(), files.stream()).toList());
            others.add(output);
        }
        FileLoader workbench = setup.workbench();
        Limits limits = workbench.limits();
        CompiledPattern written = workbench.pattern(patternFile, definition -> model.apply(forecast.apply(definition)));
        written.warnings().forEach(console::warn);
        EvaluationPlan plan =
                folds.plan(Task.CLASSIFY, written.definition().forecast().within(), limits);
        EventFiles events = reading.open(console, files, others, limits);
        CompiledPattern widest = Tuner.widest(written, events);
        EventLog log = Corpus.log(widest, events);
        events.summary().lines().forEach(console::note);

        long searched = (long) (SEARCHED * log.size());
        console.note("searching for the best " + aim + "; the last " + Words.count(log.size() - searched, "event")
                + " are kept for the final score");
        Tuner.Result result = new Tuner(plan, aim, limits, () -> System.nanoTime() - deadline < 0, console::note)
                .tune(widest, Corpus.log(widest, log.stretch(Math.max(0, searched - MOST_SEARCHED), searched)));
        write(PatternText.of(result.definition()), written);
        if (result.skipped() > 0) {
            console.note("the budget ran out with " + Words.count(result.skipped(), "candidate")
                    + " untried; --budget gives more time");
        }
        if (result.value() < 0 && aim.measure() == Goal.Measure.RECALL) {
            console.warn(
                    "no candidate reached that precision, and this one came nearest; ask for less, or add features");
        }
        EvaluationPlan last = new EvaluationPlan(1, SEARCHED, plan.band(), plan.nearest(), plan.furthest());
        CompiledPattern tuned = workbench.compiler().compile(result.definition(), Attachments.of(written.files()));
        report(Assessment.of(
                new Evaluator(tuned, last, limits, System::nanoTime),
                log,
                List.of(result.definition().model()),
                false,
                done -> {}));
    }

    private Goal goal() {
        Goal.Measure measure = goal != null
                ? SettingValues.choice(Text.of(goal, "--goal"), "goal", Goal.Measure.class)
                : precision == null ? Goal.Measure.F1 : Goal.Measure.RECALL;
        if ((measure == Goal.Measure.RECALL) == (precision == null)) {
            throw new InputException(
                    "--goal: recall, and no other goal, goes with --precision; write --goal recall --precision 0.9");
        }
        return new Goal(
                measure,
                precision == null
                        ? 0
                        : SettingValues.number(
                                Text.of(precision, "--precision"),
                                "the precision",
                                p -> p > 0 && p <= 1,
                                "above 0 and at most 1"));
    }

    private void write(String text, CompiledPattern written) {
        if (output == null) {
            console.print(text);
        } else {
            OutputFile.write(output, text.getBytes(UTF_8));
            console.note("wrote " + output);
        }
        if (!written.files().isEmpty()) {
            console.note("it names " + Words.list(written.files().keySet()) + ", so keep it in the folder of "
                    + patternFile);
        }
    }

    private void report(Assessment assessment) {
        FoldScore score = assessment.best().folds().get(0);
        Confusion at = score.confusion();
        console.note(String.format(
                        Locale.ROOT,
                        "on events that the search never saw, with %s: precision %.3f, recall %.3f, F1 %.3f, MCC %.3f, AUC %.3f",
                        Words.count(assessment.best().matches(), "match"),
                        at.precision(),
                        at.recall(),
                        at.f1(),
                        at.mcc(),
                        score.ranking().auc())
                .replace("NaN", "undefined"));
        assessment.doubts().forEach(console::warn);
    }
}
