package dev.cef.cli.option;

import dev.cef.adapters.file.records.RecordShape;
import dev.cef.adapters.file.records.RecordWriter;
import dev.cef.application.LoadedModel;
import dev.cef.application.RunPlan;
import dev.cef.cli.console.Console;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.domain.language.syntax.ForecastSettings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** What {@code cef forecast} and {@code cef flink forecast} both take: a model, events, and the records' form. */
public final class ForecastArguments {
    @Parameters(
            index = "0",
            paramLabel = "MODEL",
            description = "A file from 'cef train'; for 'cef forecast' also a folder of them.")
    private Path modelFile = Path.of("");

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "EVENTS", description = EventOptions.FILES_OR_INPUT)
    private List<Path> files = new ArrayList<>();

    @Mixin
    public final EmitOptions emit = new EmitOptions();

    @Mixin
    private final FormatOption layout = new FormatOption();

    @Mixin
    public final CopyOption copied = new CopyOption();

    @Mixin
    public final ThrottleOption throttle = new ThrottleOption();

    @Mixin
    private final ForecastOptions forecast = new ForecastOptions();

    @Mixin
    private final ModelOptions model = new ModelOptions();

    public Path modelFile() {
        return modelFile;
    }

    public List<Path> files() {
        return files;
    }

    /** The model, with the flags' overrides. */
    public LoadedModel load(FileLoader loader, Path file) {
        return loader.model(file, definition -> model.apply(forecast.apply(definition)));
    }

    /** Writes the plans' records to standard output. */
    public RecordWriter writer(Console console, List<RunPlan> plans) {
        if (emit.why()) {
            plans.stream()
                    .flatMap(plan -> plan.withoutReasons().stream())
                    .distinct()
                    .forEach(warning -> console.warn("--why: " + warning));
        }
        return new RecordWriter(
                layout.format(console), plans.stream().map(this::shape).toList(), console.out());
    }

    private RecordShape shape(RunPlan plan) {
        ForecastSettings settings = plan.pattern().definition().forecast();
        RecordShape matches = copied.shape(plan.pattern());
        return plan.forecasts()
                ? matches.withForecasts(emit.distribution(), settings.inTime())
                        .withDetails(emit.why(), settings.everyNanos() > 0)
                : matches;
    }
}
