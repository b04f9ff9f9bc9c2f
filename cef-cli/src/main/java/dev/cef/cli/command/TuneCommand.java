package dev.cef.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.output.OutputFile;
import dev.cef.adapters.file.pattern.PatternText;
import dev.cef.application.PatternTuning;
import dev.cef.cli.console.Console;
import dev.cef.cli.option.Choices;
import dev.cef.cli.option.EventOptions;
import dev.cef.cli.option.FoldOptions;
import dev.cef.cli.option.TrainingArguments;
import dev.cef.cli.program.Subcommand;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.domain.evaluation.Assessment;
import dev.cef.domain.evaluation.Confusion;
import dev.cef.domain.evaluation.EvaluationPlan;
import dev.cef.domain.evaluation.FoldScore;
import dev.cef.domain.evaluation.Task;
import dev.cef.domain.evaluation.tuning.Goal;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Searches features, learner, order, smoothing and threshold, and writes a pattern file with the best.")
public final class TuneCommand implements Subcommand {
    @Parameters(index = "1..*", arity = "1..*", paramLabel = "EVENTS", description = EventOptions.FILES)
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
    private final TrainingArguments arguments = new TrainingArguments();

    @Override
    public void run(Console console) {
        long deadline = System.nanoTime() + SettingValues.duration(Text.of(budget, "--budget"));
        Goal aim = goal();
        arguments.checkOutput(output, files);
        FileLoader loader = arguments.reading.files();
        CompiledPattern written =
                arguments.compile(console, loader, read -> arguments.model.apply(arguments.forecast.apply(read)));
        EvaluationPlan plan =
                folds.plan(Task.CLASSIFY, written.definition().forecast().within(), loader.limits());

        EventFiles events = arguments.open(console, files, output);
        PatternTuning tuning = new PatternTuning(loader.loader(), written, plan, events);
        events.summary().lines().forEach(console::note);
        PatternTuning.Winner winner = tuning.search(aim, () -> System.nanoTime() - deadline < 0, console::note);
        write(console, PatternText.of(winner.definition()), written);
        if (winner.untried() > 0) {
            console.note("the budget ran out with " + Words.count(winner.untried(), "candidate")
                    + " untried; --budget gives more time");
        }
        winner.warnings().forEach(console::warn);
        report(console, tuning.assess(winner));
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

    private void write(Console console, String text, CompiledPattern written) {
        if (output == null) {
            console.print(text);
        } else {
            OutputFile.write(output, text.getBytes(UTF_8));
            console.note("wrote " + output);
        }
        if (!written.files().isEmpty()) {
            console.note("it names " + Words.list(written.files().keySet()) + ", so keep it in the folder of "
                    + arguments.patternFile());
        }
    }

    private static void report(Console console, Assessment assessment) {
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
