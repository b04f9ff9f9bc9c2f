package dev.cef.cli.option;

import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.language.syntax.PatternDefinition;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Flags that override the {@code model} block. They are serialisable, so that a cluster's workers can apply them. */
public final class ModelOptions implements Serializable {
    private static final long serialVersionUID = 1;

    @Option(
            names = "--model",
            completionCandidates = Choices.Kinds.class,
            paramLabel = "KIND",
            description = "tree (the default), paths, embedding, full, states, hmm or mean.")
    private @Nullable String kind;

    @Option(
            names = "--learner",
            completionCandidates = Choices.Learners.class,
            paramLabel = "NAME",
            description = "backoff (the default) or ratio.")
    private @Nullable String learner;

    @Option(
            names = "--order",
            paramLabel = "N",
            description = "How many events the model may remember, or auto (the default).")
    private @Nullable String order;

    @Option(
            names = "--scope",
            completionCandidates = Choices.Scopes.class,
            paramLabel = "SCOPE",
            description =
                    "global (the default): one model for all keys; key: one for each key, which leans on the global one.")
    private @Nullable String scope;

    @Option(
            names = "--cut-off",
            paramLabel = "P",
            description = "The model 'paths' drops less probable paths. Default: 0.001.")
    private @Nullable String cutOff;

    public PatternDefinition apply(PatternDefinition definition) {
        ModelSettings settings = definition.model();
        for (Map.Entry<String, String> flag : given().entrySet()) {
            settings = settings.with(flag.getKey(), flag.getValue());
        }
        return definition.withSettings(definition.forecast(), settings);
    }

    /** One model for each kind and order that the flags list; a kind that has no order comes once. */
    public List<ModelSettings> each(ModelSettings written) {
        List<ModelSettings> models = List.of(written);
        for (Map.Entry<String, String> flag : given().entrySet()) {
            String name = flag.getKey();
            List<String> values = name.equals("kind") || name.equals("order")
                    ? List.of(flag.getValue().split(",", -1))
                    : List.of(flag.getValue());
            models = models.stream()
                    .flatMap(model -> values.stream().map(value -> model.with(name, value)))
                    .toList();
        }
        Map<ModelSettings.Kind, Map<Integer, ModelSettings>> distinct = new LinkedHashMap<>();
        models.forEach(model -> distinct.computeIfAbsent(model.kind(), kind -> new LinkedHashMap<>())
                .putIfAbsent(model.kind().hasOrder() ? model.order() : 0, model));
        return distinct.values().stream()
                .flatMap(orders -> orders.values().stream())
                .toList();
    }

    private Map<String, String> given() {
        Map<String, String> given = new LinkedHashMap<>();
        given.compute("kind", (name, absent) -> kind);
        given.compute("learner", (name, absent) -> learner);
        given.compute("order", (name, absent) -> order);
        given.compute("scope", (name, absent) -> scope);
        given.compute("cut-off", (name, absent) -> cutOff);
        return given;
    }
}
