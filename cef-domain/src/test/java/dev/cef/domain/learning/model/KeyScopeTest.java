package dev.cef.domain.learning.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cef.domain.fixture.Events;
import dev.cef.domain.fixture.Letters;
import dev.cef.domain.fixture.PatternBuilder;
import dev.cef.domain.fixture.Results;
import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.language.syntax.ModelSettings.Kind;
import dev.cef.domain.port.Emit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class KeyScopeTest {
    /** After an a, 'keen' mostly has a b, and 'shy' seldom. 'young' always has, but only 8 times. */
    private final List<Map<String, String>> history = new ArrayList<>();

    KeyScopeTest() {
        Random random = new Random(1);
        history.addAll(rows("keen", Letters.uniform(random, "abbbbbbbbc", 600).replaceAll(".", "a$0")));
        history.addAll(rows("shy", Letters.uniform(random, "abcccccccc", 600).replaceAll(".", "a$0")));
        history.addAll(rows("young", "ab".repeat(8)));
        history.addAll(rows("short", "ab".repeat(7) + "a"));
    }

    @Test
    void keysWithOppositeHabitsAreToldApart() {
        for (Kind kind : Kind.values()) {
            TableForecaster model = train(kind, "key");
            double keen = afterA(model, "keen").probability();
            double shy = afterA(model, "shy").probability();
            assertThat(keen - shy).as("%s", kind).isGreaterThan(0.4);
            assertThat(afterA(model, "new").probability()).as("%s", kind).isBetween(shy, keen);
        }
    }

    @Test
    void aNewOrShortKeyGetsTheGlobalForecast() {
        for (Kind kind : Kind.values()) {
            TableForecaster model = train(kind, "key");
            double[] global = afterA(train(kind, "global"), "keen").distribution();
            assertThat(afterA(model, "new").distribution()).as("%s", kind).isEqualTo(global);
            assertThat(afterA(model, "short").distribution()).as("%s", kind).isEqualTo(global);
        }
    }

    @Test
    void aKeyWithLittleHistoryStaysBetweenTheGlobalModelAndItsOwnHabit() {
        for (Kind kind : List.of(Kind.TREE, Kind.PATHS, Kind.EMBEDDING, Kind.FULL, Kind.STATES, Kind.HMM)) {
            TableForecaster model = train(kind, "key");
            assertThat(afterA(model, "young").distribution()[0])
                    .as("%s", kind)
                    .isStrictlyBetween(afterA(model, "new").distribution()[0], 0.97);
        }
    }

    /** In 'young', b followed a 8 times out of 8. */
    @Test
    void theGlobalModelWeighsAsMuchAsThirtyTwoEvents() {
        TableForecaster model = train(Kind.STATES, "key");
        assertThat(afterA(model, "young").distribution()[0])
                .isCloseTo((8 + 32 * afterA(model, "new").distribution()[0]) / (8 + 32), within(1e-12));
    }

    private TableForecaster train(Kind kind, String scope) {
        return PatternBuilder.pattern("a b")
                .letters("ab")
                .key("k")
                .until("s = 'z'")
                .model("kind", kind)
                .model("order", 2)
                .model("scope", scope)
                .forecast("within", 3)
                .train(Events.of(history));
    }

    /** In the key's second episode, which must start in its own model again. */
    private static Forecast afterA(TableForecaster model, String key) {
        return Results.forecast(model, Emit.ALL, Events.of(rows(key, "azaba")))
                .forecasts()
                .get(4);
    }

    private static List<Map<String, String>> rows(String key, String letters) {
        return letters.chars()
                .mapToObj(letter -> Map.of("k", key, "s", Character.toString(letter)))
                .toList();
    }
}
