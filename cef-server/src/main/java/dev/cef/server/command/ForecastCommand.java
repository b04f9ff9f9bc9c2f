package dev.cef.server.command;

import dev.cef.adapters.file.records.RecordShape;
import dev.cef.adapters.file.records.RecordWriter;
import dev.cef.cli.console.Console;
import dev.cef.cli.option.AdaptOptions;
import dev.cef.cli.option.EmitOptions;
import dev.cef.cli.option.EventOptions;
import dev.cef.cli.option.ForecastOptions;
import dev.cef.cli.option.ModelOptions;
import dev.cef.cli.option.RecordOptions;
import dev.cef.cli.option.SetupOptions;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.domain.engine.Engine;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.Words;
import dev.cef.domain.learning.adapt.AdaptationSettings;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pipeline.Pipeline;
import dev.cef.domain.port.Emit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        description = {
            "Runs a model: matches, and a forecast after every event.",
            "What the model was trained with comes before the defaults below."
        })
final class ForecastCommand implements Runnable {
    private final Console console;

    @Parameters(index = "0", paramLabel = "MODEL", description = "A file from 'cef train'.")
    private Path modelFile = Path.of("");

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "EVENTS",
            description = "Event files, which are merged by time; - is standard input.")
    private List<Path> files = new ArrayList<>();

    @Mixin
    private final EmitOptions emit = new EmitOptions();

    @Mixin
    private final RecordOptions records = new RecordOptions();

    @Mixin
    private final ForecastOptions forecast = new ForecastOptions();

    @Mixin
    private final ModelOptions model = new ModelOptions();

    @Mixin
    private final AdaptOptions adapt = new AdaptOptions();

    @Mixin
    private final EventOptions reading = new EventOptions();

    @Mixin
    private final SetupOptions setup = new SetupOptions();

    ForecastCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        Emit which = emit.which();
        FileLoader workbench = setup.workbench();
        Forecaster forecaster = workbench.forecaster(modelFile, definition -> model.apply(forecast.apply(definition)));
        CompiledPattern pattern = forecaster.pattern();
        Schema schema = Pipeline.schema(pattern, pattern.featureTerms(), records.copied());
        if (adapt.on()) {
            AdaptationSettings.check(forecaster.model(), Words.plain(modelFile.toString()));
        }
        RecordWriter writer = new RecordWriter(
                records.format(console),
                RecordShape.ofForecasts(
                        pattern.definition().name(),
                        schema,
                        emit.distribution(),
                        pattern.definition().forecast().inTime()),
                console.out());
        RecordRun.run(
                console,
                reading.open(console, files, List.of(modelFile), workbench.limits()),
                writer,
                adapt.on()
                        ? Engine.adapting(
                                forecaster,
                                new AdaptationSettings(
                                        adapt.halfLife(), workbench.limits(), ForecastCommand::elsewhere),
                                which,
                                records.copied(),
                                writer)
                        : Engine.forecasting(forecaster, which, records.copied(), writer),
                true);
    }

    private static <T> Supplier<T> elsewhere(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work)::join;
    }
}
