package dev.cef.cli.option;

import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.language.syntax.ModelSettings.Kind;
import dev.cef.domain.language.syntax.PatternDefinition;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Flags that override the {@code model} block. */
public final class ModelOptions extends SettingFlags {
    private static final long serialVersionUID = 2;

    @Spec
    void addFlags(CommandSpec to) {
        add(
                to,
                "kind",
                "KIND",
                "auto, boosted or tree; or paths, embedding, full, states, hmm or mean. Default: auto; in a file of version 1, tree.",
                Kind.values());
        add(to, "learner", "NAME", "backoff (the default) or ratio.", ModelSettings.Learner.values());
        add(to, "order", "N", "How many events the model may remember, or auto (the default).");
        String scope =
                "global (the default): one model for all keys; key: one for each key, which leans on the global one.";
        add(to, "scope", "SCOPE", scope, ModelSettings.Scope.values());
        add(to, "cut-off", "P", "The model 'paths' drops less probable paths. Default: 0.001.");
    }

    public PatternDefinition apply(PatternDefinition definition) {
        ModelSettings settings = definition.model();
        for (Map.Entry<String, String> flag : given.entrySet()) {
            settings = settings.with(flag.getKey(), flag.getValue());
        }
        return definition.withSettings(definition.forecast(), settings);
    }

    /** One model for each kind and order that the flags list; a kind that has no order comes once. */
    public List<ModelSettings> each(ModelSettings written) {
        List<ModelSettings> models = List.of(written);
        for (Map.Entry<String, String> flag : given.entrySet()) {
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
}
