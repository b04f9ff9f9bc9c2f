package dev.cef.domain.semantics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cef.domain.engine.Engine;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.EventConsumer;
import dev.cef.domain.fixture.Events;
import dev.cef.domain.fixture.PatternBuilder;
import dev.cef.domain.fixture.Results;
import dev.cef.domain.fixture.Rounds;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.learning.model.TableForecaster;
import dev.cef.domain.port.Emit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SavedEpisodesTest {
    private static final List<String> FEATURES =
            List.of("x > prev(x, 2)", "prev(x, 11) > 1", "prev(s) = s", "bins(x, 1, 3)", "elapsed() > 1");

    @Test
    void aRunThatMovesToANewEngineAfterEveryBatchEqualsAnUnbrokenOne() {
        Random random = new Random(1);
        for (int round = 0; round < Rounds.perThousand(140); round++) {
            Draw draw = draw(random);
            PatternBuilder builder = NaiveEngine.random(random).configure(draw.builder(""));
            TableForecaster forecaster = train(builder, round, random);
            Emit emit = Emit.values()[round % 3];
            Events events = Event.source(Event.random(random, 80)).inBatchesOf(1 + random.nextInt(5));

            assertThat(moving(List.of(forecaster), emit, events).all())
                    .as("round %d: %s", round, draw)
                    .isEqualTo(Results.forecast(forecaster, emit, events).all());
        }
    }

    @Test
    void forecastsInTimeKeepTheirLastSymbolInANewEngine() {
        Random random = new Random(3);
        for (int round = 0; round < Rounds.perThousand(42); round++) {
            Draw draw = draw(random);
            PatternBuilder builder = NaiveEngine.random(random).configure(draw.builder(""));
            TableForecaster forecaster = train(builder.time("t").forecast("within", "4s"), round, random);
            Events events = Event.source(Event.random(random, 80)).inBatchesOf(1 + random.nextInt(5));

            assertThat(moving(List.of(forecaster), Emit.ALL, events).all())
                    .as("round %d: %s", round, draw)
                    .isEqualTo(Results.forecast(forecaster, Emit.ALL, events).all());
        }
    }

    @Test
    void swappingModelsOfOtherKindsAndFeaturesKeepsEveryMatch() {
        Random random = new Random(2);
        int matching = 0;
        for (int round = 0; round < Rounds.perThousand(70); round++) {
            Draw draw = draw(random);
            NaiveEngine naive = NaiveEngine.random(random);
            List<TableForecaster> models = List.of(
                    train(naive.configure(draw.builder("")), round, random),
                    train(naive.configure(draw.builder("")), random.nextInt(7), random));
            Events events = Event.source(Event.random(random, 80)).inBatchesOf(3);
            List<Results.Result> expected =
                    Results.detect(models.get(0).pattern(), events).all();

            assertThat(moving(models, Emit.ALL, events).matches())
                    .as("round %d: %s", round, draw)
                    .isEqualTo(expected);
            matching += expected.isEmpty() ? 0 : 1;
        }
        assertThat(matching).isGreaterThan(Rounds.perThousand(20));
    }

    @Test
    void anotherPatternDoesNotTakeTheEpisodeAndCutBytesAreRefused() {
        Engine engine = detecting("a b", "s = 'a'");
        Events.letters("a").read(engine.schema(), engine);
        byte[] saved = engine.save("");

        assertThat(detecting("(a b)", "'a' = s").restore("", saved)).isTrue();
        assertThat(detecting("a a b", "s = 'a'").restore("", saved)).isFalse();
        assertThat(detecting("a b", "s = 'A'").takeOver(engine)).isZero();
        for (int length = 0; length < saved.length; length++) {
            byte[] cut = Arrays.copyOf(saved, length);
            assertThatThrownBy(() -> engine.restore("", cut)).hasMessageContaining("cut off");
        }
    }

    private static Engine detecting(String pattern, String a) {
        return Engine.detecting(
                PatternBuilder.pattern(pattern).define("a", a).letters("b").compile(), List.of(), new Results());
    }

    private static Draw draw(Random random) {
        return Draw.allowed(
                random,
                Stream.generate(() -> Condition.values()[random.nextInt(Condition.values().length)])
                        .limit(3)
                        .toList(),
                2);
    }

    private static TableForecaster train(PatternBuilder builder, int kind, Random random) {
        FEATURES.stream().filter(feature -> random.nextInt(3) == 0).forEach(builder::feature);
        return builder.model("kind", ModelSettings.Kind.values()[kind % 7])
                .model("order", random.nextInt(4))
                .model("scope", random.nextBoolean() ? "key" : "global")
                .forecast("horizon", 10)
                .train(Event.source(Event.random(random, 150)));
    }

    /** Each batch goes to a new engine, with the models in turn. */
    private static Results moving(List<TableForecaster> models, Emit emit, Events events) {
        Results results = new Results();
        List<Engine> engines = new ArrayList<>();
        for (int turn = 0; turn < 80; turn++) {
            int wanted = turn;
            Engine engine = Engine.forecasting(models.get(turn % models.size()), emit, List.of(), results);
            if (turn > 0) {
                engine.takeOver(engines.get(turn - 1));
            }
            engines.add(engine);
            events.read(engine.schema(), new EventConsumer() {
                private int batches;

                @Override
                public void accept(EventBatch batch) {
                    if (batches++ == wanted) {
                        engine.accept(batch);
                    }
                }

                @Override
                public void endEpisodes() {
                    engine.endEpisodes();
                }
            });
        }
        return results;
    }
}
