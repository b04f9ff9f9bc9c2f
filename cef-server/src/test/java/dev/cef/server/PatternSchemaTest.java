package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cef.adapters.file.pattern.YamlPatterns;
import dev.cef.domain.language.syntax.AfterMatch;
import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.language.syntax.Selection;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PatternSchemaTest {
    private final JsonNode root;
    private final JsonNode forecast;
    private final JsonNode model;

    PatternSchemaTest() throws IOException {
        root = Cef.JSON
                .readTree(Cef.ROOT.resolve("docs/pattern.schema.json").toFile())
                .path("properties");
        forecast = root.at("/forecast/properties");
        model = root.at("/model/properties");
    }

    @Test
    void itsKeysAreThoseOfAPatternFileAndEachIsDescribed() {
        Map.of(root, YamlPatterns.KEYS, forecast, ForecastSettings.NAMES, model, ModelSettings.NAMES)
                .forEach((block, names) -> {
                    assertThat(block.fieldNames()).toIterable().containsExactlyInAnyOrderElementsOf(names);
                    names.forEach(name -> assertThat(
                                    block.path(name).path("description").asText())
                            .as(name)
                            .isNotBlank());
                });
    }

    @Test
    void itsChoicesAreThoseOfTheProduct() {
        assertChoices(root.path("selection"), Selection.values());
        assertChoices(root.path("after-match"), AfterMatch.values());
        assertChoices(model.path("kind"), ModelSettings.Kind.values());
        assertChoices(model.path("learner"), ModelSettings.Learner.values());
        assertChoices(model.path("scope"), ModelSettings.Scope.values());
    }

    @Test
    void writingOutADefaultChangesNothing() {
        for (String name : List.of("within", "threshold", "confidence", "horizon")) {
            assertSame(ForecastSettings.STANDARD.with(name, standard(forecast, name)), ForecastSettings.STANDARD);
        }
        for (String name : ModelSettings.NAMES) {
            assertSame(ModelSettings.STANDARD.with(name, standard(model, name)), ModelSettings.STANDARD);
        }
    }

    private static String standard(JsonNode block, String name) {
        return block.path(name).path("default").asText();
    }

    private static void assertSame(Object written, Object standard) {
        assertThat(written).usingRecursiveComparison().ignoringFields("given").isEqualTo(standard);
    }

    private static void assertChoices(JsonNode key, Enum<?>[] choices) {
        assertThat(Cef.JSON.convertValue(key.path("enum"), String[].class))
                .containsExactlyInAnyOrderElementsOf(Arrays.stream(choices)
                        .map(choice -> choice.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                        .toList());
    }
}
