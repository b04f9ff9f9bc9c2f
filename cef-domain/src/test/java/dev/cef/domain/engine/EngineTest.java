package dev.cef.domain.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fixture.Events;
import dev.cef.domain.fixture.Letters;
import dev.cef.domain.fixture.PatternBuilder;
import dev.cef.domain.fixture.Results;
import dev.cef.domain.learning.model.TableForecaster;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.packed.Packer;
import dev.cef.domain.port.Emit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class EngineTest {
    private static final int GAP = 6;

    @Test
    void gapsEndEpisodesAsInANaiveTwinAtAnyBatchSize() {
        Random random = new Random(1);
        CompiledPattern pattern = keyed("a b | b $").compile();
        for (int round = 0; round < 30; round++) {
            List<Map<String, Object>> rows = rows(random, 400);
            List<Results.Result> expected = new ArrayList<>();
            Map<String, String> episodes = new HashMap<>();
            Map<String, Integer> ends = new TreeMap<>();
            for (Map<String, Object> row : rows) {
                int now = (Integer) row.get("t");
                for (String key : ends.keySet().stream()
                        .filter(open -> ends.get(open) < now)
                        .sorted(Comparator.comparing(ends::get))
                        .toList()) {
                    String episode = episodes.remove(key);
                    int end = ends.remove(key);
                    if (episode.endsWith("b")) {
                        expected.add(Results.Result.match(key, end, episode.length()));
                    }
                }
                String key = (String) row.get("k");
                String episode = episodes.merge(key, (String) row.get("s"), String::concat);
                ends.put(key, now + GAP);
                if (episode.endsWith("ab")) {
                    expected.add(Results.Result.match(key, now, episode.length()));
                }
            }
            for (int size : new int[] {1, 7, 1024}) {
                assertThat(Results.detect(pattern, Events.of(rows).inBatchesOf(size))
                                .all())
                        .isNotEmpty()
                        .isEqualTo(expected);
            }
        }
    }

    @Test
    void trainingAndForecastsDoNotDependOnTheBatchSize() {
        Events events = Events.of(rows(new Random(2), 3_000));
        PatternBuilder pattern =
                keyed("a+ b").feature("quantiles(x, 3)").feature("bins(x, 5)").feature("values(k)");
        List<String> expected = shown(Results.forecast(pattern.train(events), Emit.ALL, events));
        assertThat(expected).hasSizeGreaterThan(3_000);
        for (int size : new int[] {1, 13, 1000}) {
            Events cut = events.inBatchesOf(size);
            assertThat(shown(Results.forecast(pattern.train(cut), Emit.ALL, cut)))
                    .isEqualTo(expected);
        }
    }

    @Test
    void alertsAndChangesAreThePartsOfAllForecastsThatTheirNamesSay() {
        Events events = Events.of(rows(new Random(3), 2_000));
        TableForecaster forecaster = keyed("a b")
                .model("order", 2)
                .forecast("within", 2)
                .forecast("threshold", 0.2)
                .train(events);
        List<Results.Result> all =
                Results.forecast(forecaster, Emit.ALL, events).all();
        List<Results.Result> changes = new ArrayList<>();
        Map<String, Boolean> positive = new HashMap<>();
        for (Results.Result result : all) {
            if (result.forecast() == null) {
                changes.add(result);
                continue;
            }
            if (result.forecast().positive() != (result.index() > 1 && positive.get(result.key()))) {
                changes.add(result);
            }
            positive.put(result.key(), result.forecast().positive());
        }
        assertThat(Results.forecast(forecaster, Emit.CHANGES, events).all())
                .isEqualTo(changes)
                .anyMatch(result ->
                        result.forecast() != null && !result.forecast().positive());
        assertThat(Results.forecast(forecaster, Emit.ALERTS, events).all())
                .isEqualTo(all.stream()
                        .filter(result ->
                                result.forecast() == null || result.forecast().positive())
                        .toList());
    }

    @Test
    void anEventOlderThanItsKeysLatestIsSetAsideAndReported() {
        Events events = Events.table("k,t,s", "p,10,a", "q,8,a", "p,9,c", "p,10,b", "q,9,b", "q,8,a", "q,11,b");
        for (int size = 1; size <= 7; size++) {
            List<Long> late = new ArrayList<>();
            assertThat(Results.detect(
                                    keyed("a b").compile(),
                                    events.inBatchesOf(size).notingLate(late))
                            .all())
                    .containsExactly(Results.Result.match("p", 10, 2), Results.Result.match("q", 9, 2));
            assertThat(late).containsExactly(2L, 5L);
        }
    }

    @Test
    void aLateEventIsRefusedWhereNobodyWouldHearOfIt() {
        assertThatThrownBy(() -> Results.detect(keyed("a b").compile(), Events.table("k,t,s", "p,10,a", "p,9,b")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("event 1: older than its key's latest");
    }

    @Test
    void aSavedEpisodeInAStateThatTheAutomatonLacksIsDamaged() {
        CompiledPattern pattern = keyed("a b").compile();
        byte[] saved = new Packer()
                .count(1)
                .word(pattern.fingerprint())
                .count(1)
                .word(0)
                .word(0)
                .count(pattern.dfa().states())
                .take();
        assertThatThrownBy(() ->
                        Engine.detecting(pattern, List.of(), new Results()).restore("p", saved))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("damaged");
    }

    private static PatternBuilder keyed(String pattern) {
        return PatternBuilder.pattern(pattern).letters("ab").key("k").time("t").gap(GAP + "s");
    }

    private static List<String> shown(Results results) {
        return results.all().stream()
                .map(result -> result.key() + " " + result.second() + " " + result.index() + " "
                        + (result.forecast() == null
                                ? "match"
                                : Arrays.hashCode(result.forecast().distribution())))
                .toList();
    }

    private static List<Map<String, Object>> rows(Random random, int count) {
        List<Map<String, Object>> rows = new ArrayList<>();
        int time = 0;
        for (String letter : Letters.echoing(random, "abc", count).split("")) {
            time += random.nextInt(40) == 0 ? 20 : random.nextInt(3);
            rows.add(Map.of("k", "k" + random.nextInt(5), "t", time, "s", letter, "x", random.nextInt(10)));
        }
        return rows;
    }
}
