package dev.cef.domain.learning.adapt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import dev.cef.domain.engine.Engine;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fixture.Events;
import dev.cef.domain.fixture.PatternBuilder;
import dev.cef.domain.fixture.Results;
import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.learning.model.TableForecaster;
import dev.cef.domain.port.Background;
import dev.cef.domain.port.Emit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A source gives P(a) after each of the eight runs of three letters; a is bit 1, and the newest is lowest. */
class AdaptationTest {
    private static final int WITHIN = 6;
    private static final double[] USUAL = {0.3, 0.6, 0.2, 0.7, 0.5, 0.4, 0.3, 0.4};
    private static final double[] OPPOSITE =
            Arrays.stream(USUAL).map(p -> 1 - p).toArray();
    private static final double[] NUDGED =
            Arrays.stream(USUAL).map(p -> p + 0.04).toArray();
    private static final double[] COIN = {0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 0.5};
    private static final AdaptationSettings STANDARD =
            new AdaptationSettings(AdaptationSettings.STANDARD_HALF_LIFE, Limits.STANDARD, Background.NONE);
    private static final TableForecaster TRAINED = train(USUAL, 100_000);

    /** Events, each with its key's last three letters. */
    private static final class Drawn {
        final List<Map<String, String>> rows = new ArrayList<>();
        final List<Integer> runs = new ArrayList<>();
        private final List<Map<String, String>> kinds;
        private final int[] latest;
        private final Random random;

        Drawn(int keys, long seed) {
            latest = new int[keys];
            random = new Random(seed);
            // Further keys join the source in mid-run. If thousands began after bbb, their first letters would
            // differ from what training saw, and that would rightly be reported as drift.
            for (int key = 1; key < keys; key++) {
                for (int i = 0; i < 20; i++) {
                    latest[key] = (2 * latest[key] + (random.nextDouble() < USUAL[latest[key]] ? 1 : 0)) % 8;
                }
            }
            kinds = IntStream.range(0, 2 * keys)
                    .mapToObj(kind -> Map.of("k", "k" + kind / 2, "s", kind % 2 == 1 ? "a" : "b"))
                    .toList();
        }

        Drawn then(double[] source, int events) {
            for (int i = 0; i < events; i++) {
                int key = random.nextInt(latest.length);
                int letter = random.nextDouble() < source[latest[key]] ? 1 : 0;
                latest[key] = (2 * latest[key] + letter) % 8;
                rows.add(kinds.get(2 * key + letter));
                runs.add(latest[key]);
            }
            return this;
        }
    }

    @Test
    void catchesUpWithALargeChange() {
        findsOneDrift(TRAINED, OPPOSITE, 61_000, 1);
    }

    @Test
    void catchesUpWithASmallChange() {
        assertThat(catchesUp(TRAINED, NUDGED, 150_500, 1)).allSatisfy(status -> {
            assertThat(status.takeovers()).isPositive();
            assertThat(status.drifts()).isLessThanOrEqualTo(1);
        });
    }

    @Test
    void catchesUpAfterAMillionTrainingEvents() {
        findsOneDrift(train(USUAL, 1_000_000), OPPOSITE, 7_900, 1);
    }

    @Test
    void catchesUpFromTheFirstEventEvenIfTrainingNeededNoMemory() {
        findsOneDrift(train(COIN, 100_000), USUAL, 0, 1);
    }

    @Test
    void catchesUpWithManyKeys() {
        findsOneDrift(TRAINED, OPPOSITE, 43_000, 3_000);
    }

    @Test
    void aSteadyStreamCostsLittleAndItsLiveScoreIsTheTrueOne() {
        Drawn drawn = new Drawn(1, 3).then(USUAL, 300_000);
        Results results = new Results();
        AdaptationStatus status =
                run(TRAINED, STANDARD, Events.of(drawn.rows), results).status();
        double fixed = brier(drawn, Results.forecast(TRAINED, Emit.ALL, Events.of(drawn.rows)));
        assertThat(brier(drawn, results)).isLessThan(fixed + 0.005);
        assertThat(status.drifts()).isZero();
        assertThat(status.brier()).isBetween(fixed - 0.02, fixed + 0.02);
        assertThat(status.ece()).isLessThan(0.05);
    }

    @Test
    void aModelOverTheLimitsDoesNotTakeOver() {
        AdaptationSettings tight =
                new AdaptationSettings(2_000, Limits.STANDARD.with(Limit.STATES, 1), Background.NONE);
        Events events = Events.of(new Drawn(1, 4).then(OPPOSITE, 10_000).rows);
        assertThat(run(TRAINED, tight, events, new Results()).status().takeovers())
                .isZero();
    }

    @Test
    void batchesThreadsAndRestartsChangeNothingAndNoMatchIsLost() {
        Random random = new Random(5);
        List<Map<String, String>> rows = new ArrayList<>();
        for (Map<String, String> row :
                new Drawn(40, 6).then(USUAL, 6_000).then(OPPOSITE, 6_000).then(COIN, 6_000).rows) {
            rows.add(Map.of("k", row.get("k"), "s", row.get("s"), "t", "" + rows.size() / 3));
        }
        TableForecaster trained = PatternBuilder.pattern("a a b* a | b b b $")
                .letters("ab")
                .key("k")
                .time("t")
                .gap("40s")
                .train(Events.of(rows.subList(0, 5_000)));
        Results whole = new Results();
        AdaptationStatus status = run(
                        trained,
                        new AdaptationSettings(1_500, Limits.STANDARD, Background.NONE),
                        Events.of(rows),
                        whole)
                .status();
        assertThat(status.takeovers()).isGreaterThan(2);
        assertThat(whole.matches())
                .isEqualTo(Results.detect(trained.pattern(), Events.of(rows)).matches());

        AdaptationSettings threaded = new AdaptationSettings(1_500, Limits.STANDARD, AdaptationTest::elsewhere);
        Results pieces = new Results();
        Engine engine = Engine.adapting(trained, threaded, Emit.ALL, List.of(), pieces);
        int from = 0;
        while (from < rows.size()) {
            int to = Math.min(rows.size(), from + 1 + random.nextInt(700));
            Events.of(rows.subList(from, to))
                    .inBatchesOf(1 + random.nextInt(100))
                    .read(engine.schema(), engine);
            Engine next = Engine.adapting(trained, threaded, Emit.ALL, List.of(), pieces);
            next.restoreAdaptation(engine.adaptation().save());
            next.takeOver(engine);
            engine = next;
            from = to;
        }
        assertThat(probabilities(pieces)).isEqualTo(probabilities(whole));
        assertThat(pieces.matches()).isEqualTo(whole.matches());
        assertThat(engine.adaptation().status()).isEqualTo(status);
    }

    @Test
    void aRunSavedInVersionOneKeepsItsRuleAndItsVersion() {
        byte[] saved = new Adaptation(TRAINED, STANDARD).save();
        assertThat(saved[0]).isEqualTo((byte) 2);
        saved[0] = 1;
        Adaptation restored = new Adaptation(TRAINED, STANDARD);
        restored.restore(saved);
        assertThat(restored.save()).isEqualTo(saved);
    }

    /** With two degrees of freedom the tail beyond x is exp(-x / 2), and with one it is that of a squared normal. */
    @Test
    void theExactCriticalValueMeetsTheClosedForms() {
        double normalTailBeyondThree = 0.001349898;
        assertThat(ChiSquareTail.EXACT.criticalValue(2, 3))
                .isCloseTo(-2 * Math.log(normalTailBeyondThree), offset(1e-5));
        assertThat(ChiSquareTail.EXACT.criticalValue(1, 3)).isCloseTo(3.205155 * 3.205155, offset(1e-3));
        assertThat(ChiSquareTail.EXACT.criticalValue(0, 3)).isPositive();
        assertThat(ChiSquareTail.EXACT.criticalValue(1e6, 3))
                .isCloseTo(ChiSquareTail.NORMAL_APPROXIMATION.criticalValue(1e6, 3), offset(10.0));
    }

    @Test
    void aWindowHoldsTheLatestSymbolsThatFit() {
        Random random = new Random(7);
        for (int symbols : new int[] {1, 2, 3, 4, 40, 255, 256, 65_537}) {
            PackedWindows windows = PackedWindows.over(symbols);
            int[] all = random.ints(80, 0, symbols).toArray();
            long window = 0;
            for (int i = 0; i < all.length; i++) {
                assertThat(windows.symbols(window))
                        .isEqualTo(Arrays.copyOfRange(all, Math.max(0, i - windows.capacity()), i));
                window = windows.push(window, all[i]);
            }
        }
    }

    private static <T> Supplier<T> elsewhere(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work)::join;
    }

    private static double[] probabilities(Results results) {
        return results.forecasts().stream().mapToDouble(Forecast::probability).toArray();
    }

    private static void findsOneDrift(TableForecaster trained, double[] changed, int before, int keys) {
        assertThat(catchesUp(trained, changed, before, keys)).allSatisfy(status -> {
            assertThat(status.drifts()).isEqualTo(1);
            assertThat(status.driftStep()).isBetween((long) before, before + 20_000L);
        });
    }

    /** Checks the error over the 10,000 events after the 50,000th since the change, and returns each seed's status. */
    private static List<AdaptationStatus> catchesUp(TableForecaster trained, double[] changed, int before, int keys) {
        List<AdaptationStatus> statuses = new ArrayList<>();
        for (int seed = 10; seed < 15; seed++) {
            Drawn drawn = new Drawn(keys, seed).then(USUAL, before).then(changed, 60_000);
            Results results = new Results();
            statuses.add(run(trained, STANDARD, Events.of(drawn.rows), results).status());
            double fixed = error(drawn, changed, Results.forecast(trained, Emit.ALL, Events.of(drawn.rows)));
            double adapted = error(drawn, changed, results);
            System.out.printf(
                    Locale.ROOT, "after %d events: error %.4f, without adapting %.4f%n", before, adapted, fixed);
            assertThat(fixed).isGreaterThan(0.03);
            assertThat(adapted).isLessThan(0.03);
        }
        return statuses;
    }

    private static double error(Drawn drawn, double[] source, Results results) {
        double[] said = probabilities(results);
        double[] truths = IntStream.range(0, 8)
                .mapToDouble(run -> truth(source, run, WITHIN))
                .toArray();
        return IntStream.range(said.length - 10_000, said.length)
                .mapToDouble(event -> Math.abs(said[event] - truths[drawn.runs.get(event)]))
                .average()
                .orElseThrow();
    }

    private static double truth(double[] source, int run, int steps) {
        if (steps == 0) {
            return 0;
        }
        int afterA = (2 * run + 1) % 8;
        return source[run] * (afterA == 7 ? 1 : truth(source, afterA, steps - 1))
                + (1 - source[run]) * truth(source, 2 * run % 8, steps - 1);
    }

    /** For one key. */
    private static double brier(Drawn drawn, Results results) {
        double[] said = probabilities(results);
        return IntStream.range(0, said.length - WITHIN)
                .mapToDouble(event -> Math.pow(
                        said[event]
                                - (drawn.runs
                                                .subList(event + 1, event + 1 + WITHIN)
                                                .contains(7)
                                        ? 1
                                        : 0),
                        2))
                .average()
                .orElseThrow();
    }

    private static Adaptation run(TableForecaster trained, AdaptationSettings how, Events events, Results results) {
        Engine engine = Engine.adapting(trained, how, Emit.ALL, List.of(), results);
        events.read(engine.schema(), engine);
        return engine.adaptation();
    }

    private static TableForecaster train(double[] source, int events) {
        return PatternBuilder.pattern("a a a")
                .letters("a")
                .key("k")
                .forecast("within", WITHIN)
                .train(Events.of(new Drawn(1, 1).then(source, events).rows));
    }
}
