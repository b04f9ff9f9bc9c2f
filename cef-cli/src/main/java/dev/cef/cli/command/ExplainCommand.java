package dev.cef.cli.command;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.application.Explanation;
import dev.cef.application.RunPlan;
import dev.cef.cli.console.Console;
import dev.cef.cli.option.EventOptions;
import dev.cef.cli.option.ForecastOptions;
import dev.cef.cli.program.Subcommand;
import dev.cef.domain.fault.InputException;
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
public final class ExplainCommand implements Subcommand {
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

    @Override
    public void run(Console console) {
        if (files.isEmpty() ? key != null : dot) {
            throw new InputException(
                    dot
                            ? "--dot: the automaton does not depend on events; leave them out"
                            : "--key: there are no events to follow; name their files after the pattern");
        }
        RunPlan plan = reading.files().plan(file, forecast::apply);
        Explanation explanation = new Explanation(plan);
        if (files.isEmpty()) {
            console.print(String.join("\n", dot ? explanation.graph() : explanation.overview()) + "\n");
            return;
        }
        if (key != null && plan.pattern().key().isEmpty()) {
            throw new InputException("--key: the pattern has no key, so all events are one stream; leave the flag out");
        }
        // Without --key no event of a keyed pattern is followed, and the error then lists some keys.
        EventFiles events = reading.open(console, files, List.of(file));
        explanation.trace(key == null ? "" : key, events, line -> console.print(line + "\n"));
        events.summary().lines().forEach(console::note);
    }
}
