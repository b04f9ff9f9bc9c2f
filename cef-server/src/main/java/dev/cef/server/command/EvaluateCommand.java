package dev.cef.server.command;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.output.OutputFile;
import dev.cef.adapters.file.records.RecordFormat;
import dev.cef.adapters.file.report.HtmlReport;
import dev.cef.adapters.file.scores.ScoreRecords;
import dev.cef.cli.console.Console;
import dev.cef.cli.console.Counts;
import dev.cef.cli.option.Choices;
import dev.cef.cli.option.EventOptions;
import dev.cef.cli.option.FoldOptions;
import dev.cef.cli.option.ForecastOptions;
import dev.cef.cli.option.ModelOptions;
import dev.cef.cli.option.RecordOptions;
import dev.cef.cli.option.SetupOptions;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.domain.evaluation.Assessment;
import dev.cef.domain.evaluation.EvaluationPlan;
import dev.cef.domain.evaluation.Evaluator;
import dev.cef.domain.evaluation.Task;
import dev.cef.domain.event.EventLog;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.domain.learning.training.Corpus;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Trains and scores on held-out events. --model and --order take lists, as in --order 1,3,6.")
final class EvaluateCommand implements Runnable {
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
            names = "--task",
            completionCandidates = Choices.Tasks.class,
            paramLabel = "TASK",
            description = "classify (the default): whether a match comes; regress: when; next: the next symbol.")
    private String task = "classify";

    @Mixin
    private final FoldOptions folds = new FoldOptions();

    @Option(
            names = "--format",
            completionCandidates = Choices.Formats.class,
            paramLabel = "FORMAT",
            description = "jsonl, csv or table. Default: a table on a terminal, else jsonl.")
    private @Nullable String format;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Also writes a page that opens offline, with plots and a slider for the threshold.")
    private @Nullable Path report;

    @Mixin
    private final ModelOptions model = new ModelOptions();

    @Mixin
    private final ForecastOptions forecast = new ForecastOptions();

    @Mixin
    private final EventOptions reading = new EventOptions();

    @Mixin
    private final SetupOptions setup = new SetupOptions();

    EvaluateCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        Task which = SettingValues.choice(Text.of(task, "--task"), "task", Task.class);
        RecordFormat layout = RecordOptions.format(format, console);
        List<Path> others = new ArrayList<>(List.of(patternFile));
        if (report != null) {
            OutputFile.check(
                    report, Stream.concat(others.stream(), files.stream()).toList());
            others.add(report);
        }
        FileLoader workbench = setup.workbench();
        CompiledPattern pattern = workbench.pattern(patternFile, forecast::apply);
        pattern.warnings().forEach(console::warn);
        List<ModelSettings> models = model.each(pattern.definition().model());
        models.forEach(settings -> settings.check(workbench.limits()));
        EvaluationPlan plan = folds.plan(which, pattern.definition().forecast().within(), workbench.limits());
        EventFiles events = reading.open(console, files, others, workbench.limits());
        EventLog log = Corpus.log(pattern, events);
        events.summary().lines().forEach(console::note);
        Assessment assessment = Assessment.of(
                new Evaluator(pattern, plan, workbench.limits(), System::nanoTime),
                log,
                models,
                report != null,
                done -> console.progress(() -> "training and scoring: " + Counts.percent(done)));
        console.endProgress();
        console.print(new ScoreRecords(assessment, which).text(layout));
        console.note("scored on " + Words.count(plan.folds(), "held-out stretch") + ", with "
                + Words.count(assessment.baseline().matches(), "match"));
        assessment.doubts().forEach(console::warn);
        if (report != null) {
            OutputFile.write(report, HtmlReport.of(assessment, which));
            console.note("wrote " + report);
        }
    }
}
