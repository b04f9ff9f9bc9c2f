package dev.cef.cli.command;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.model.ModelFiles;
import dev.cef.adapters.file.output.OutputFile;
import dev.cef.adapters.file.records.RecordFormat;
import dev.cef.adapters.file.report.HtmlReport;
import dev.cef.adapters.file.scores.ScoreRecords;
import dev.cef.application.LoadedModel;
import dev.cef.application.ModelEvaluation;
import dev.cef.cli.console.Console;
import dev.cef.cli.option.Choices;
import dev.cef.cli.option.EventOptions;
import dev.cef.cli.option.FoldOptions;
import dev.cef.cli.option.FormatOption;
import dev.cef.cli.option.TrainingArguments;
import dev.cef.cli.program.Subcommand;
import dev.cef.cli.program.Summaries;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.domain.evaluation.Assessment;
import dev.cef.domain.evaluation.EvaluationPlan;
import dev.cef.domain.evaluation.Task;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        description =
                "Trains and scores on held-out events, or scores a model on new ones. --model and --order take lists, as in --order 1,3,6.")
public final class EvaluateCommand implements Subcommand {
    @Parameters(index = "1..*", arity = "1..*", paramLabel = "EVENTS", description = EventOptions.FILES)
    private List<Path> files = new ArrayList<>();

    @Option(
            names = "--task",
            completionCandidates = Choices.Tasks.class,
            paramLabel = "TASK",
            description = "classify (the default): whether a match comes; regress: when; next: the next symbol.")
    private String task = "classify";

    @Mixin
    private final FoldOptions folds = new FoldOptions();

    @Mixin
    private final FormatOption layout = new FormatOption();

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Also writes a page that opens offline, with plots and a slider for the threshold.")
    private @Nullable Path report;

    @Mixin
    private final TrainingArguments arguments = new TrainingArguments();

    @Override
    public void run(Console console) {
        Task which = SettingValues.choice(Text.of(task, "--task"), "task", Task.class);
        RecordFormat format = layout.textFormat(console);
        arguments.checkOutput(report, files);
        FileLoader loader = arguments.reading.files();
        LoadedModel trained = ModelFiles.isModel(arguments.patternFile())
                ? loader.model(arguments.patternFile(), read -> arguments.model.apply(arguments.forecast.apply(read)))
                : null;
        if (trained != null) {
            folds.checkUnused();
        }
        CompiledPattern pattern =
                trained == null ? arguments.compile(console, loader, arguments.forecast::apply) : trained.pattern();
        List<ModelSettings> models = arguments.model.each(pattern.definition().model());
        models.forEach(settings -> settings.check(loader.limits()));
        EvaluationPlan plan = folds.plan(which, pattern.definition().forecast().within(), loader.limits());

        EventFiles events = arguments.open(console, files, report);
        ModelEvaluation evaluation = ModelEvaluation.read(loader.loader(), pattern, events);
        events.summary().lines().forEach(console::note);
        evaluation.history().sampling().forEach(console::warn);
        Assessment assessment = trained != null
                ? evaluation.assess(plan, trained)
                : evaluation.assess(plan, models, report != null, Summaries.scoring(console));
        console.endProgress();
        console.print(new ScoreRecords(assessment, which).text(format));
        console.note("scored on "
                + (trained != null
                        ? Words.count(assessment.events(), "event")
                        : Words.count(plan.folds(), plan.byKey() ? "held-out group" : "held-out stretch")
                                + (plan.byKey() ? " of keys" : ""))
                + ", with " + Words.count(assessment.baseline().matches(), "match"));
        assessment.doubts().forEach(console::warn);
        if (report != null) {
            OutputFile.write(report, HtmlReport.of(assessment, which));
            console.note("wrote " + report);
        }
    }
}
