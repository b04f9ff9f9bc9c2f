package dev.cef.server.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.ByteString;
import dev.cef.adapters.file.cell.TextCells;
import dev.cef.adapters.file.events.BytesAsEvents;
import dev.cef.adapters.file.events.ReadOptions;
import dev.cef.adapters.file.model.JsonModels;
import dev.cef.adapters.file.pattern.PatternFiles;
import dev.cef.adapters.file.pattern.YamlPatterns;
import dev.cef.adapters.file.records.RecordFormat;
import dev.cef.adapters.file.records.RecordShape;
import dev.cef.adapters.file.records.RecordWriter;
import dev.cef.adapters.http.Documents;
import dev.cef.application.Loader;
import dev.cef.application.RunPlan;
import dev.cef.domain.engine.Engine;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.port.Attachments;
import dev.cef.domain.port.Moment;
import dev.cef.domain.port.ResultSink;
import dev.cef.server.send.RemoteColumns;
import dev.cef.server.send.Results;
import dev.cef.v1.DeployOptions;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.Deployment;
import dev.cef.v1.Result;
import dev.cef.v1.ResultBatch;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Reads and writes for HTTP what the commands read and write. It opens no file: a pattern gets none but those that came with it. */
public record FileDocuments(Loader loader) implements Documents {
    private static final String BODY = "body";
    private static final int SHOWN_MATCHES = 200;

    /** JSON has no header, so a field that no object has is missing, as in an event of gRPC. */
    @Override
    public Upload events(Deployment deployment, byte[] body, Map<String, String> options) {
        List<String> warnings = new ArrayList<>();
        Schema schema = schema(deployment, options, warnings::add);
        ReadOptions reading = reading(options, deployment.getOptions());
        Boolean vouched = options.containsKey("vouched") ? Boolean.valueOf(options.get("vouched")) : null;
        try {
            return new BodyEvents(deployment, schema, new BytesAsEvents(BODY, body, reading), vouched, warnings);
        } catch (InputException e) {
            if (Boolean.parseBoolean(options.get("strict"))) {
                throw e;
            }
            String fault = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            warnings.add(fault + "; it was taken as missing");
            Schema lenient = new Schema(
                    schema.key(),
                    schema.time(),
                    schema.inputs().stream().map(Input::optional).toList(),
                    schema.copied(),
                    schema.tiebreak(),
                    schema.zone());
            Upload upload =
                    new BodyEvents(deployment, lenient, new BytesAsEvents(BODY, body, reading), vouched, warnings);
            if (!new String(body, 0, Math.min(body.length, 64), UTF_8).matches("(?s)[\\s\\uFEFF]*[\\[{].*")) {
                throw new InputException(fault + "; if only another table has it, add its name to the header", e);
            }
            return upload;
        }
    }

    /** JSON Lines have no header, so forecasts can follow on a deployment that only detected. */
    @Override
    public RecordLines records(Deployment deployment, Map<String, String> options) {
        RecordShape shape = RemoteColumns.shape(
                deployment.toBuilder().setForecasts(true).build(),
                schema(deployment, options, warning -> {}),
                deployment.getOptions().getEvents(),
                Boolean.parseBoolean(options.get("distribution")),
                Boolean.parseBoolean(options.get("why")));
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        Results results =
                new Results(new RecordWriter(RecordFormat.JSONL, shape, text), shape, 0, dev.cef.v1.Emit.EMIT_ALL);
        return new RecordLines() {
            @Override
            public byte[] of(ResultBatch batch) {
                text.reset();
                results.write(batch);
                return text.toByteArray();
            }

            @Override
            public String of(Result result) {
                text.reset();
                results.write(result);
                return text.toString(UTF_8).strip();
            }
        };
    }

    @Override
    public DeployRequest.Builder rule(String name, byte[] content) {
        boolean isModel = JsonModels.isModel(content);
        PatternDefinition definition = isModel
                ? loader.definition(content, "the model")
                : new YamlPatterns().parse(PatternFiles.of(name + ".yaml", content, loader.limits()), loader.limits());
        if (!definition.name().equals(name)) {
            throw new InputException("the " + (isModel ? "model's pattern" : "pattern") + " is named "
                    + Words.quote(definition.name()) + ", and the address says " + Words.quote(name)
                    + "; a deployment has its pattern's name, so use that in the address");
        }
        DeployRequest.Builder request = DeployRequest.newBuilder();
        return isModel
                ? request.setModel(ByteString.copyFrom(content))
                : request.setPattern(
                        dev.cef.v1.Pattern.newBuilder().setText(YamlPatterns.withName(definition, loader.limits())));
    }

    @Override
    public Trial tryPattern(String text, byte[] events, Map<String, String> options) {
        Loader zoned = loader.inZone(TextCells.zoneOf(options.getOrDefault("zone", "UTC"), "zone"));
        CompiledPattern pattern = zoned.compile(
                PatternFiles.of("pattern", text.getBytes(UTF_8), loader.limits()), Attachments.of(Map.of()));
        ByteArrayOutputStream lines = new ByteArrayOutputStream();
        RecordWriter writer =
                new RecordWriter(RecordFormat.JSONL, RecordShape.ofMatches(pattern, List.of(), false), lines);
        long[] matches = {0};
        Engine engine = RunPlan.detecting(pattern).start(dev.cef.domain.port.Emit.ALL, List.of(), new ResultSink() {
            @Override
            public void match(Moment at) {
                if (matches[0]++ < SHOWN_MATCHES) {
                    writer.match(at);
                }
            }

            @Override
            public void forecast(Moment at, dev.cef.domain.forecast.Forecast forecast) {}
        });
        BytesAsEvents file = new BytesAsEvents("events", events, reading(options, DeployOptions.getDefaultInstance()));
        file.read(engine.schema()).forEach(engine::accept);
        writer.finish();
        return new Trial(
                matches[0],
                lines.toString(UTF_8).lines().toList(),
                Stream.concat(file.summary().lines().stream(), pattern.warnings().stream())
                        .toList());
    }

    private Schema schema(Deployment deployment, Map<String, String> options, Consumer<String> warnings) {
        List<Text> with = Stream.of(options.getOrDefault("with", "").split(","))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .distinct()
                .map(name -> Text.of(name, "with"))
                .toList();
        return RemoteColumns.schema(deployment, with, loader.limits(), warnings);
    }

    private ReadOptions reading(Map<String, String> options, DeployOptions deployed) {
        String columns = options.get("columns");
        return ReadOptions.builder()
                .columns(columns == null ? null : List.of(columns.split(",", -1)))
                .delimiter(options.get("delimiter"))
                .decimal(options.get("decimal"))
                .encoding(options.get("encoding"))
                .timeFormat(options.getOrDefault(
                        "time-format", deployed.getTimeFormat().isEmpty() ? null : deployed.getTimeFormat()))
                .zone(options.getOrDefault("zone", deployed.getZone().isEmpty() ? null : deployed.getZone()))
                .strict(Boolean.parseBoolean(options.get("strict")))
                .plugins(loader.catalog())
                .limits(loader.limits())
                .build();
    }
}
