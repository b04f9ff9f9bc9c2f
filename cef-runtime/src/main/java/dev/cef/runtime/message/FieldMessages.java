package dev.cef.runtime.message;

import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.v1.Deployment;
import dev.cef.v1.Field;
import java.util.Objects;

/** A schema's inputs as the protocol names them. */
public final class FieldMessages {
    private FieldMessages() {}

    /** A description that holds just the fields. Copied ones are the server's own affair. */
    public static Deployment.Builder describe(Schema schema) {
        Deployment.Builder deployment = Deployment.newBuilder();
        schema.key().forEach(input -> deployment.addKey(of(input)));
        Input time = schema.time();
        if (time != null) {
            deployment.setTime(of(time));
        }
        schema.inputs().subList(0, schema.firstCopied()).forEach(input -> deployment.addFields(of(input)));
        return deployment.addAllTiebreak(schema.tiebreak()).setZone(Objects.toString(schema.zone(), ""));
    }

    static Field.Kind kind(Input input) {
        return switch (input.kind()) {
            case NUMBER -> Field.Kind.KIND_NUMBER;
            case TEXT -> Field.Kind.KIND_TEXT;
            case FLAG -> Field.Kind.KIND_FLAG;
            case TIME -> Field.Kind.KIND_TIME;
            case ANY -> Field.Kind.KIND_ANY;
        };
    }

    private static Field of(Input input) {
        return Field.newBuilder()
                .addAllNames(input.names())
                .setKind(kind(input))
                .setRequired(input.required())
                .setMayBeTime(input.mayBeTime())
                .addAllParts(input.parts().stream().map(FieldMessages::of).toList())
                .build();
    }
}
