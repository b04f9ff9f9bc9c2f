package dev.cef.cli.command;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.records.RecordWriter;
import dev.cef.application.LoadedModel;
import dev.cef.application.RunPlan;
import dev.cef.cli.console.Console;
import dev.cef.cli.option.AdaptOptions;
import dev.cef.cli.option.EventOptions;
import dev.cef.cli.option.ForecastArguments;
import dev.cef.cli.program.Subcommand;
import dev.cef.domain.port.Emit;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description = {
            "Runs a model: matches, and a forecast after every event.",
            "What the model was trained with comes before the defaults below."
        })
public final class ForecastCommand implements Subcommand {
    @Mixin
    private final ForecastArguments arguments = new ForecastArguments();

    @Mixin
    private final AdaptOptions adapt = new AdaptOptions();

    @Mixin
    private final EventOptions reading = new EventOptions();

    @Override
    public void run(Console console) {
        Emit emit = arguments.emit.which();
        LoadedModel model = arguments.load(reading.files());
        RunPlan plan = adapt.on() ? RunPlan.adapting(model, adapt.halfLife()) : RunPlan.forecasting(model);
        RecordWriter writer = arguments.writer(console, plan);
        EventFiles events = reading.open(console, arguments.files(), List.of(arguments.modelFile()));
        RecordRun.run(console, events, writer, plan.start(emit, arguments.copied.fields(), writer), true);
    }
}
