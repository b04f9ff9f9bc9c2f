package dev.cef.server.command;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.model.ModelFiles;
import dev.cef.cli.console.Console;
import dev.cef.cli.option.EventOptions;
import dev.cef.cli.option.ForecastOptions;
import dev.cef.cli.option.SetupOptions;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.domain.evaluation.explain.ModelReport;
import dev.cef.domain.evaluation.explain.PatternReport;
import dev.cef.domain.evaluation.explain.SymbolNames;
import dev.cef.domain.evaluation.explain.Trace;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.learning.model.Forecaster;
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
                "Shows a pattern's symbols and automaton, what moves a model's odds, or, with events, what happened to one key.")
final class ExplainCommand implements Runnable {
    private final Console console;

    @Parameters(index = "0", paramLabel = "PATTERN.yaml|MODEL", description = "A pattern file or a model.")
    private Path file = Path.of("");

    @Parameters(
            index = "1..*",
            arity = "0..*",
            paramLabel = "EVENTS",
            description = "Event files to follow one key through.")
    private List<Path> files = new ArrayList<>();

    @Option(names = "--key", paramLabel = "KEY", description = "The key to follow, as records show it.")
    private @Nullable String key;

    @Option(names = "--dot", description = "Prints the automaton for Graphviz.")
    private boolean dot;

    @Mixin
    private final ForecastOptions forecast = new ForecastOptions();

    @Mixin
    private final EventOptions reading = new EventOptions();

    @Mixin
    private final SetupOptions setup = new SetupOptions();

    ExplainCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        if (files.isEmpty() ? key != null : dot) {
            throw new InputException(
                    dot
                            ? "--dot: the automaton does not depend on events; leave them out"
                            : "--key: there are no events to follow; name their files after the pattern");
        }
        FileLoader workbench = setup.workbench();
        Forecaster forecaster =
                ModelFiles.isModelAndNoPattern(file) ? workbench.forecaster(file, forecast::apply) : null;
        CompiledPattern pattern = forecaster == null ? workbench.pattern(file, forecast::apply) : forecaster.pattern();
        if (!files.isEmpty()) {
            follow(pattern, forecaster, workbench.limits());
        } else if (dot) {
            print(new PatternReport(pattern).dot());
        } else {
            print(new PatternReport(pattern).lines(workbench.limits()));
            if (forecaster != null) {
                console.print("\n");
                print(new ModelReport(forecaster, new SymbolNames(pattern)).lines());
            }
        }
    }

    private void follow(CompiledPattern pattern, @Nullable Forecaster forecaster, Limits limits) {
        if (key != null && pattern.key().isEmpty()) {
            throw new InputException("--key: the pattern has no key, so all events are one stream; leave the flag out");
        }
        // Without --key no event of a keyed pattern is followed, and the error then lists some keys.
        EventFiles events = reading.open(console, files, List.of(file), limits);
        new Trace(pattern, forecaster, key == null ? "" : key, line -> print(List.of(line))).run(events);
        events.summary().lines().forEach(console::note);
    }

    private void print(List<String> lines) {
        console.print(String.join("\n", lines) + "\n");
    }
}
