package dev.cef.domain.semantics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cef.domain.fixture.PatternBuilder;
import dev.cef.domain.fixture.Results;
import dev.cef.domain.fixture.Rounds;
import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.port.Emit;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Three ways from one tree to waiting times, on random patterns, policies and endings. */
class EqualKindsTest {
    private static final int ROUNDS = Rounds.COUNT / 16;

    private record Round(String what, PatternBuilder pattern, List<Event> training, List<Event> events) {
        double[] waits(String kind, double cutOff) {
            pattern.model("kind", kind).model("cut-off", cutOff);
            return Results.forecast(pattern.train(Event.source(training)), Emit.ALL, Event.source(events))
                    .forecasts()
                    .stream()
                    .map(Forecast::distribution)
                    .flatMapToDouble(DoubleStream::of)
                    .toArray();
        }
    }

    @Test
    void theEmbeddingAndUncutPathsForecastAsTheTreeDoes() {
        rounds(round -> {
            double[] tree = round.waits("tree", 0);
            assertThat(round.waits("embedding", 0)).as(round.what()).containsExactly(tree, within(1e-12));
            assertThat(round.waits("paths", 0)).as(round.what()).containsExactly(tree, within(1e-12));
        });
    }

    @Test
    void theCutOffLosesALittleProbabilityAndNeverAddsAny() {
        double[] sums = new double[2];
        rounds(round -> {
            double[] tree = round.waits("tree", 0);
            double[] cut = round.waits("paths", 0.001);
            assertThat(IntStream.range(0, tree.length).filter(i -> cut[i] > tree[i] + 1e-12))
                    .as(round.what())
                    .isEmpty();
            sums[0] += DoubleStream.of(tree).sum();
            sums[1] += DoubleStream.of(cut).sum();
        });
        assertThat(sums[1] / sums[0]).isBetween(0.95, 0.9999);
    }

    private static void rounds(Consumer<Round> check) {
        Random random = new Random(1);
        for (int round = 0; round < ROUNDS; round++) {
            Draw draw = Draw.allowed(random, List.of(Condition.A, Condition.B), 2);
            NaiveEngine ending = NaiveEngine.random(random);
            PatternBuilder pattern = ending.configure(draw.builder(""))
                    .model("learner", random.nextBoolean() ? "backoff" : "ratio")
                    .model("order", random.nextInt(4))
                    .model("scope", random.nextInt(3) == 0 ? "key" : "global")
                    .forecast("within", 2)
                    .forecast("horizon", 5);
            check.accept(new Round(
                    "round " + round + ": " + draw + ", " + ending,
                    pattern,
                    Event.random(random, 300),
                    Event.random(random, 60)));
        }
    }
}
