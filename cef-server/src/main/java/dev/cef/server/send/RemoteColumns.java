package dev.cef.server.send;

import dev.cef.adapters.file.pattern.YamlPatterns;
import dev.cef.adapters.file.records.RecordShape;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Source;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.condition.FieldNames;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.v1.Deployment;
import java.util.List;
import java.util.function.Consumer;

/** What is read for a deployment, and what its records show, from what the server says of it. */
public final class RemoteColumns {
    private RemoteColumns() {}

    /** {@code --with} knows columns by the names that the pattern gives them. */
    public static Schema schema(Deployment deployment, List<Text> with, Limits limits, Consumer<String> warnings) {
        return BatchColumns.schema(deployment, with.isEmpty() ? List.of() : copied(deployment, with, limits, warnings));
    }

    /** For a deployment that only detects, it has no columns for forecasts. */
    public static RecordShape shape(
            Deployment deployment, Schema schema, boolean events, boolean distribution, boolean why) {
        List<String> fields = schema.inputs().stream()
                .skip(schema.firstCopied())
                .map(Input::name)
                .toList();
        RecordShape shape = new RecordShape(
                deployment.getName(),
                schema.keyed() || deployment.getKeyed(),
                schema.timed(),
                fields,
                deployment.getMeasuresList(),
                events,
                false,
                false,
                false,
                false,
                false);
        return deployment.getForecasts()
                ? shape.withForecasts(distribution, deployment.hasWithinSeconds())
                        .withDetails(why, deployment.hasEverySeconds())
                : shape;
    }

    private static List<Input> copied(
            Deployment deployment, List<Text> with, Limits limits, Consumer<String> warnings) {
        PatternDefinition pattern = new YamlPatterns()
                .parse(
                        new Source("the deployment " + Words.quote(deployment.getName()), deployment.getPattern()),
                        limits);
        FieldNames names = new FieldNames(pattern.fields(), null);
        List<Input> copied =
                with.stream().map(field -> names.column(field, Input.Kind.TEXT)).toList();
        for (Input field : copied) {
            if (pattern.events().compute().stream()
                    .anyMatch(entry -> entry.name().value().equalsIgnoreCase(field.name()))) {
                throw new InputException(
                        "--with: " + Words.quote(field.name())
                                + " is computed on the server, and 'cef send' copies only what it reads; list it under 'measures'");
            }
        }
        List<String> read = deployment.getFieldsList().stream()
                .flatMap(field -> field.getNamesList().stream())
                .toList();
        if (!pattern.prepare().isEmpty()
                && copied.stream().anyMatch(input -> read.stream().anyMatch(input.name()::equalsIgnoreCase))) {
            warnings.accept(
                    "--with shows values as they were read, and not as the stages of 'prepare' may rewrite them");
        }
        return copied;
    }
}
