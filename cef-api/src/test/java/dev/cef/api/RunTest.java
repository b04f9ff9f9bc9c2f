package dev.cef.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What a run does with faulty events, with time, and with listeners that fail. */
class RunTest {
    private static final Cef API = Cef.create(List.of());
    private static final Instant START = Instant.parse("2024-01-01T00:00:00Z");
    private static final String PATTERN = """
            name: rises
            key: card
            time: at
            gap: 100s
            define:
              rise: amount - prev(amount) > 0 and not refund
              abroad: country != 'FR'
            pattern: rise rise abroad | abroad $
            features:
              - auto
            forecast:
              within: 3
              threshold: 0.3
            model:
              order: 2
            """;
    private static final List<Map<String, Object>> EVENTS = IntStream.range(0, 300)
            .mapToObj(i -> event("c" + i % 3, START.plusSeconds(i), i % 7))
            .toList();
    private static final Model MODEL = API.compile(PATTERN).train(EVENTS);

    private final List<Object> results = new ArrayList<>();

    @Test
    void aModelComesBackFromItsBytes() {
        List<Forecast> before = new ArrayList<>();
        List<Forecast> after = new ArrayList<>();
        MODEL.forecast(Emit.ALL, match -> {}, before::add).feed(EVENTS);
        API.load(MODEL.toBytes()).forecast(Emit.ALL, match -> {}, after::add).feed(EVENTS);
        assertThat(after).hasSameSizeAs(EVENTS).isEqualTo(before);
    }

    @Test
    void boostedTreesGiveTheirReasonsAndForecastSilentKeys() {
        List<Forecast> forecasts = new ArrayList<>();
        Model trained = API.compile(
                        PATTERN.replace("order: 2", "kind: boosted").replace("within: 3", "within: 6s\n  every: 20s"))
                .train(EVENTS);
        Run run = API.with("why", "true").load(trained.toBytes()).forecast(Emit.ALL, match -> {}, forecasts::add);

        run.feed(event("a", START, 1));
        run.advanceTo(START.plusSeconds(41));

        assertThat(forecasts)
                .extracting(forecast -> forecast.silence().toSeconds())
                .containsExactly(0L, 20L, 40L);
        assertThat(forecasts.get(0).why()).hasSize(3);
    }

    @Test
    void aTimeOutTellsItsMeasuresAndEvents() {
        List<Match> matches = new ArrayList<>();
        Run run = API.with("events", "true")
                .compile(
                        "version: 2\nkey: card\ntime: at\ndefine:\n  big: amount > 5\n  bigger: amount > big.amount\npattern: big ~bigger timeout()\nwindow: 10s\nmeasures:\n  paid: big.amount\n  when: big.at")
                .detect(matches::add);

        run.feed(List.of(event("a", START, 9), event("a", START.plusSeconds(1), 2)));
        run.advanceTo(START.plusSeconds(11));

        assertThat(matches).singleElement().satisfies(match -> {
            assertThat(match.time()).contains(START.plusSeconds(10));
            assertThat(match.measures()).containsExactly(entry("paid", 9.0), entry("when", START));
            assertThat(match.events())
                    .containsExactly(
                            new Match.UsedEvent(Optional.of("big"), 1, Optional.of(START)),
                            new Match.UsedEvent(Optional.empty(), 2, Optional.of(START.plusSeconds(1))));
        });
    }

    @Test
    void aBatchsTextsAreTakenAsTheyAre() {
        List<String> keys = new ArrayList<>();
        Run run = API.compile("key: k\ndefine:\n  x: s = 'x'\npattern: x").detect(match -> keys.add(match.key()));
        run.feed(Batch.of(2).texts("k", new String[] {"padded", " bare"}).texts("s", new String[] {" x ", "x"}));
        assertThat(keys).containsExactly(" bare");
    }

    @Test
    void timeAndTheCallerEndEpisodes() {
        List<Match> matches = new ArrayList<>();
        Run run = API.with("zone", "+02:00").compile(PATTERN).detect(matches::add);
        run.feed(List.of(
                event("a", START.atOffset(ZoneOffset.UTC), 1), event("b", LocalDateTime.parse("2024-01-01T02:00"), 1)));
        run.endEpisode("b");
        run.advanceTo(START.plusSeconds(101));
        assertThat(matches)
                .extracting(match -> match.key() + " " + match.time().orElseThrow())
                .containsExactly("b " + START, "a " + START.plusSeconds(100));
    }

    @Test
    void faultyEventsAreRejectedAndTheRunGoesOn() {
        List<Forecast> forecasts = new ArrayList<>();
        Run run = MODEL.forecast(Emit.ALL, match -> {}, forecasts::add);
        refused(
                () -> run.feed(List.of(
                        event("a", START.plusSeconds(5), 1),
                        event("a", START, 1),
                        event("a", START.plusSeconds(6), "much"),
                        event("", START, 1),
                        event("a", "soon", 1),
                        event("a", Instant.MAX, 1),
                        Map.of("card", "a"),
                        event("a", "2024-01-01 00:00:07", 2))),
                "event 2: older",
                "event 3: 'much'",
                "event 4: no value for 'card'",
                "event 5: the time 'soon'",
                "2261",
                "unknown field",
                "set aside 6 events");
        refused(() -> run.feed(Batch.of(0)), "unknown field");
        run.feed(event("a", START.plusSeconds(8), 3));
        assertThat(forecasts).extracting(Forecast::index).containsExactly(1L, 2L, 3L);
    }

    @Test
    void textThatLooksTheSameIsOneKey() {
        List<Forecast> forecasts = new ArrayList<>();
        MODEL.forecast(Emit.ALL, match -> {}, forecasts::add)
                .feed(List.of(event(" Orle\u0301ans", START, 1), event("Orléans", START, 2)));
        assertThat(forecasts)
                .extracting(forecast -> forecast.key() + forecast.index())
                .containsExactly("Orléans1", "Orléans2");
    }

    @Test
    void aBatchsMissingTimeIsRejectedAndCounted() {
        Run run =
                API.compile("name: a\ntime: t\ndefine: {a: x > 1}\npattern: a").detect(results::add);
        Batch batch = Batch.of(2).times("t", new long[] {Long.MIN_VALUE, 5}).numbers("x", new double[] {2, 2});
        assertThatThrownBy(() -> run.feed(batch))
                .hasMessageContaining("event 1: no value for 't'")
                .isInstanceOfSatisfying(
                        CefException.class,
                        fault -> assertThat(fault.setAside()).isEqualTo(1));
        assertThat(results).hasSize(1);
        assertThatThrownBy(() -> run.feed(Batch.of(0)))
                .isInstanceOfSatisfying(
                        CefException.class,
                        fault -> assertThat(fault.setAside()).isZero());
    }

    @Test
    void aRunWhoseListenerThrewDoesNotGoOn() {
        Run run = MODEL.forecast(Emit.ALL, match -> {}, forecast -> {
            throw new ArithmeticException();
        });
        assertThatThrownBy(() -> run.feed(EVENTS)).isInstanceOf(ArithmeticException.class);
        assertThatThrownBy(run::endEpisodes).isInstanceOf(IllegalStateException.class);
    }

    private static Map<String, Object> event(String card, Object time, Object amount) {
        return Map.of("card", card, "at", time, "amount", amount, "country", "DE", "refund", false);
    }

    private static void refused(Runnable call, String... words) {
        assertThatThrownBy(call::run).isInstanceOf(CefException.class).hasMessageContainingAll(words);
    }
}
