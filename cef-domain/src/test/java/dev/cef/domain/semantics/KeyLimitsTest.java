package dev.cef.domain.semantics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cef.domain.engine.Engine;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.LimitException;
import dev.cef.domain.fixture.Events;
import dev.cef.domain.fixture.MatchLines;
import dev.cef.domain.fixture.PatternBuilder;
import dev.cef.domain.language.syntax.AfterMatch;
import dev.cef.domain.language.syntax.MatchRules;
import dev.cef.domain.language.syntax.Selection;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KeyLimitsTest {
    /** Each subset of the events so far has a sum of its own. */
    private static final PatternBuilder EXPLODING = PatternBuilder.pattern("a+ b")
            .version(2)
            .key("k")
            .letters("a")
            .define("b", "s = 'b' and x = sum(a.x)")
            .measure("seen", "count(true)")
            .matching(new MatchRules(Selection.SKIP_TILL_ANY, 0, AfterMatch.CONTINUE))
            .limit(Limit.PARTIAL_MATCHES, 10);

    private static final Events EVENTS =
            Events.table("k,s,x", "u,a,1", "v,a,1", "u,a,2", "u,a,4", "u,a,8", "u,a,16", "v,b,1", "u,b,3", "u,b,16");

    @Test
    void aRunOnFilesStopsAndNamesTheKey() {
        assertThatThrownBy(() -> MatchLines.of(EXPLODING, EVENTS))
                .isInstanceOf(LimitException.class)
                .hasMessageContainingAll("event 4", "'u'", "shorten the window", "--max-partial-matches");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 9})
    void aLiveRunEndsThatEpisodeAloneWhereverItsBatchesEnd(int size) {
        List<Long> reported = new ArrayList<>();
        assertThat(MatchLines.of(EXPLODING, EVENTS.inBatchesOf(size).notingLate(reported)))
                .containsExactly("v 2 0s seen=2", "u 3 0s seen=3");
        assertThat(reported).containsExactly(4L);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 8})
    void anAggregateHoldsNoMoreThanTheLimit(int size) {
        PatternBuilder pattern =
                PatternBuilder.pattern("a").define("a", "count(true, 100) = 2").limit(Limit.HELD_EVENTS, 2);
        List<Long> reported = new ArrayList<>();
        assertThat(MatchLines.of(
                        pattern, Events.letters("aaaaaaaa").inBatchesOf(size).notingLate(reported)))
                .containsExactly("2 0s", "2 0s", "2 0s");
        assertThat(reported).containsExactly(2L, 5L);
    }

    @Test
    void memoryIsGivenBackAsWindowsPass() {
        Engine engine = Engine.detecting(
                PatternBuilder.pattern("a+ b")
                        .key("k")
                        .time("t")
                        .letters("ab")
                        .window("100s")
                        .compile(),
                List.of(),
                new MatchLines(true));
        String[] rows = IntStream.range(0, 2_000)
                .mapToObj(i -> (i < 50 ? "silent," : "other,") + i + (i < 50 ? ",a" : ",c"))
                .toArray(String[]::new);
        List<Integer> sizes = new ArrayList<>();
        Events.table("k,t,s", rows).inBatchesOf(50).read(engine.schema(), batch -> {
            engine.accept(batch);
            sizes.add(engine.save("silent").length);
        });
        assertThat(sizes.get(0)).isGreaterThan(1_000);
        assertThat(sizes.get(sizes.size() - 1)).isLessThan(60);
    }
}
