package dev.cef.server.command;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.output.OutputFile;
import dev.cef.cli.console.Console;
import dev.cef.cli.option.EventOptions;
import dev.cef.cli.option.ForecastOptions;
import dev.cef.cli.option.ModelOptions;
import dev.cef.cli.option.SetupOptions;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.AutoFeatures;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.learning.model.Model;
import dev.cef.domain.learning.training.Corpus;
import dev.cef.domain.learning.training.Timeline;
import dev.cef.domain.learning.training.Trainer;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Learns from history, and writes a model that holds its pattern too.")
final class TrainCommand implements Runnable {
    private final Console console;

    @Parameters(
            arity = "1..*",
            paramLabel = "PATTERN.yaml EVENTS...",
            hideParamSyntax = true,
            description =
                    "The pattern file, which --update does not need; then event files, which are merged by time; - is standard input.")
    private List<Path> inputs = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "MODEL",
            description =
                    "The model file to write; with --update, that model by default. If training fails, one that is there stays.")
    private @Nullable Path output;

    @Option(
            names = "--update",
            paramLabel = "MODEL",
            description = "Adds the events to this model. Its bins and settings stay.")
    private @Nullable Path update;

    @Mixin
    private final ModelOptions model = new ModelOptions();

    @Mixin
    private final ForecastOptions forecast = new ForecastOptions();

    @Mixin
    private final EventOptions reading = new EventOptions();

    @Mixin
    private final SetupOptions setup = new SetupOptions();

    TrainCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        Path target = output == null ? update : output;
        if (target == null) {
            throw new InputException("train: name the model file to write, with -o MODEL (--output)");
        }
        boolean hasPattern = update == null
                || inputs.get(0).toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.ya?ml");
        List<Path> files = inputs.subList(hasPattern ? 1 : 0, inputs.size());
        if (files.isEmpty()) {
            throw new InputException(
                    "train: there are no EVENTS; name event files after the pattern file, or - for standard input");
        }
        OutputFile.check(target, inputs);
        FileLoader workbench = setup.workbench();
        Limits limits = workbench.limits();
        UnaryOperator<PatternDefinition> flags = definition -> model.apply(forecast.apply(definition));
        Path source = update == null ? inputs.get(0) : update;
        Forecaster old = update == null ? null : workbench.forecaster(update, flags);
        CompiledPattern pattern = old == null ? workbench.pattern(source, flags) : old.pattern();
        if (old != null) {
            checkUpdate(old, source, hasPattern ? workbench.pattern(inputs.get(0), flags) : pattern);
        }
        pattern.warnings().forEach(console::warn);
        EventFiles events =
                reading.open(console, files, List.of(hasPattern ? inputs.get(0) : source, source, target), limits);
        Corpus corpus;
        try {
            corpus = old == null
                    ? Corpus.record(pattern, List.of(events), limits)
                    : Corpus.record(pattern, old.model().vocabulary().binnings(), List.of(events), limits);
        } finally {
            if (events.summary().rows() > 0) {
                events.summary().lines().forEach(console::note);
            }
        }
        Trainer trainer = new Trainer(corpus, limits);
        write(
                old == null ? trainer.train() : trainer.update(old.model()),
                corpus,
                pattern.seeksFeatures(),
                workbench,
                source,
                target);
    }

    private void checkUpdate(Forecaster old, Path file, CompiledPattern given) {
        String name = Words.plain(file.toString());
        if (old.model().global().hidden() != null) {
            throw new InputException(
                    name
                            + ": the hidden states of 'hmm' are fitted, not counted, so nothing can be added to them; train anew on all the files");
        }
        if (given.fingerprint() != old.pattern().fingerprint()
                || !(given.seeksFeatures() || features(given).equals(features(old.pattern())))) {
            throw new InputException(name + ": it was trained with another pattern or other features than "
                    + Words.plain(inputs.get(0).toString())
                    + " has; leave that file out, or train anew without --update");
        }
        // A fingerprint holds only the names of the files that calls read.
        given.files().forEach((attached, content) -> {
            if (!content.equals(old.pattern().files().getOrDefault(attached, content))) {
                throw new InputException(
                        name + ": it was trained with another " + Words.quote(attached) + " than "
                                + Words.plain(inputs.get(0).toString())
                                + " names now; leave the pattern file out to go on with the model's copy, or train anew without --update");
            }
        });
    }

    private static List<String> features(CompiledPattern pattern) {
        return pattern.definition().features().stream().map(Text::value).toList();
    }

    private void write(Model trained, Corpus corpus, boolean searched, FileLoader workbench, Path source, Path target) {
        // A model that could not run is not written.
        Forecaster forecaster = Forecaster.of(trained, corpus.pattern(), source.toString(), workbench.limits());
        OutputFile.write(target, workbench.models().encode(trained));
        Timeline seen = corpus.timeline();
        console.note((update == null ? "trained on " : "added ") + Words.count(seen.events(), "event") + " in "
                + Words.count(seen.history().episodes(), "episode") + ", with " + Words.count(seen.matches(), "match"));
        if (searched) {
            console.note(
                    "found " + Words.count(AutoFeatures.found(trained.pattern()).size(), "feature")
                            + ", which 'cef explain " + target + "' shows");
        }
        if (seen.matches() == 0 && update == null) {
            console.warn(
                    "the pattern never matched, so the forecasts rest on no example; 'cef detect' shows the matches in a file");
        }
        console.note("wrote " + target + ": " + Words.count(trained.vocabulary().size(), "symbol") + "; "
                + forecaster.describe());
    }
}
