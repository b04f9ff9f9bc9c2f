package dev.cef.domain.semantics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cef.domain.engine.Engine;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fixture.PatternBuilder;
import dev.cef.domain.fixture.Results;
import dev.cef.domain.fixture.Rounds;
import dev.cef.domain.language.syntax.AfterMatch;
import dev.cef.domain.language.syntax.MatchRules;
import dev.cef.domain.language.syntax.Selection;
import dev.cef.domain.learning.model.TableForecaster;
import dev.cef.domain.port.Emit;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MatchesTest {
    private static final int ROUNDS = Rounds.COUNT;

    @Test
    void theEngineReportsWhatANaiveMatcherDoesInTheSameOrder() {
        Random random = new Random(1);
        int matching = 0;
        for (int round = 0; round < ROUNDS; round++) {
            Draw draw = new Draw(random, conditions(random), 1 + random.nextInt(3));
            NaiveEngine naive = NaiveEngine.random(random);
            PatternBuilder builder = naive.configure(draw.builder(""));
            if (draw.matcher().fitsEmptyRun()) {
                assertThatThrownBy(builder::compile, "%s", draw).hasMessageContaining("fits the empty run");
                continue;
            }
            List<Event> events = Event.random(random, 50);
            Results results = new Results();

            run(Engine.detecting(builder.compile(), List.of(), results), events, naive, random);

            assertThat(results.all())
                    .as("round %d: %s, %s", round, draw, naive)
                    .isEqualTo(naive.matches(draw.matcher(), events));
            matching += results.all().isEmpty() ? 0 : 1;
        }
        assertThat(matching).as("rounds with a match").isGreaterThan(ROUNDS / 3);
    }

    @Test
    void featuresNeverChangeAMatch() {
        Random random = new Random(2);
        List<String> features =
                List.of("x > prev(x, 2)", "A", "bins(x, 1, 3)", "quantiles(x + prev(x), 3)", "values(s)", "values(k)");
        for (int round = 0; round < ROUNDS / 8; round++) {
            Draw draw = Draw.allowed(random, conditions(random), 2);
            NaiveEngine naive = NaiveEngine.random(random);
            PatternBuilder builder = naive.configure(draw.builder(""))
                    .model("order", random.nextInt(3))
                    .forecast("horizon", 10);
            features.stream().filter(feature -> random.nextBoolean()).forEach(builder::feature);
            // Little training, so that many combinations are unseen.
            TableForecaster forecaster = builder.train(Event.source(Event.random(random, 30)));
            List<Event> events = Event.random(random, 60);
            Results results = new Results();

            run(Engine.forecasting(forecaster, Emit.ALL, List.of(), results), events, naive, random);

            assertThat(results.matches())
                    .as("round %d: %s, %s", round, draw, naive)
                    .isEqualTo(naive.matches(draw.matcher(), events));
            assertThat(results.forecasts()).hasSameSizeAs(events);
        }
    }

    @Test
    void anchorsInsideComplementAreRefusedEvenByWayOfAPart() {
        for (String pattern : List.of("a complement(^ a)", "a complement(a $)", "a complement(last)")) {
            assertThatThrownBy(PatternBuilder.pattern(pattern).letters("a").part("last", "a $")::compile)
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("cannot stand inside complement");
        }
    }

    @Test
    void complementIsRefusedWithAHintUnderBothSkippingPolicies() {
        for (Selection selection : List.of(Selection.SKIP_TILL_NEXT, Selection.SKIP_TILL_ANY)) {
            assertThatThrownBy(PatternBuilder.pattern("a complement(a) a")
                            .letters("a")
                            .matching(new MatchRules(selection, 0, AfterMatch.CONTINUE))::compile)
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("use 'selection: strict'");
        }
    }

    private static List<Condition> conditions(Random random) {
        return Stream.generate(() -> Condition.values()[random.nextInt(Condition.values().length)])
                .limit(3)
                .toList();
    }

    private static void run(Engine engine, List<Event> events, NaiveEngine naive, Random random) {
        Event.source(events).inBatchesOf(1 + random.nextInt(events.size())).read(engine.schema(), engine);
        if (naive.endEpisodes()) {
            engine.endEpisodes();
        }
    }
}
