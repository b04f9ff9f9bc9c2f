package dev.cef.server.option;

import dev.cef.domain.language.ModelSettings;
import dev.cef.domain.language.PatternDefinition;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** Flags that override the {@code model} block. */
public final class ModelOptions {
    private final Map<String, String> given = new LinkedHashMap<>();

    public PatternDefinition apply(PatternDefinition definition) {
        ModelSettings settings = definition.model();
        for (Map.Entry<String, String> flag : given.entrySet()) {
            settings = settings.with(flag.getKey(), flag.getValue());
        }
        return definition.withSettings(definition.forecast(), settings);
    }

    @Option(names = "--model", paramLabel = "KIND", description = "The kind of model: tree.")
    void kind(String value) {
        given.put("kind", value);
    }

    @Option(names = "--learner", paramLabel = "NAME", description = "backoff (the default) or ratio.")
    void learner(String value) {
        given.put("learner", value);
    }

    @Option(
            names = "--order",
            paramLabel = "N",
            description = "How many events the model may remember, or auto (the default).")
    void order(String value) {
        given.put("order", value);
    }

    @Option(names = "--scope", paramLabel = "SCOPE", description = "global: one model for all keys.")
    void scope(String value) {
        given.put("scope", value);
    }
}
