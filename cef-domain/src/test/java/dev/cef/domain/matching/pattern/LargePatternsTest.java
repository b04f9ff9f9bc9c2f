package dev.cef.domain.matching.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.LimitException;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fixture.Events;
import dev.cef.domain.fixture.Letters;
import dev.cef.domain.fixture.PatternBuilder;
import dev.cef.domain.fixture.Results;
import dev.cef.domain.learning.training.Corpus;
import dev.cef.domain.learning.training.Trainer;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LargePatternsTest {
    @Test
    void calculationsWhoseColumnsWouldFillTheMemoryAreRefused() {
        String condition =
                IntStream.range(0, 20_000).mapToObj(i -> "x + " + i + " > 1").collect(Collectors.joining(" or "));

        assertThatThrownBy(PatternBuilder.pattern("a").define("a", condition)::compile)
                .isInstanceOf(LimitException.class)
                .hasMessageContainingAll("fewer different fields, calculations", "--max-states");
    }

    @Test
    void aLongPrevReadsItsOwnKeyAndEpisode() {
        Events events = Events.of(IntStream.range(0, 5_000)
                .mapToObj(i -> Map.of("k", i % 2, "x", i))
                .toList());
        CompiledPattern pattern = PatternBuilder.pattern("a")
                .key("k")
                .define("a", "x - prev(x, 1000) = 2000")
                .until("x = 2500")
                .compile();

        List<Results.Result> matches = Results.detect(pattern, events).matches();

        // Key 0 has episodes of 1,251 and 1,249 events; key 1 has one of 2,500.
        assertThat(matches).hasSize(251 + 249 + 1_500).allMatch(match -> match.index() > 1_000);
    }

    @Test
    void theHighestOrderIsRefusedOnMuchNoiseButNotOnAsManyRegularEvents() {
        CompiledPattern pattern =
                PatternBuilder.pattern("a").letters("a").model("order", 64).compile();
        Limits limits = Limits.STANDARD.with(Limit.STATES, 1_000);
        Events noise = Events.letters(Letters.uniform(new Random(1), "ab", 2_000));

        assertThatThrownBy(() -> new Trainer(Corpus.record(pattern, List.of(noise), limits), limits).train())
                .isInstanceOf(LimitException.class)
                .hasMessageContainingAll("choose a lower order", "--max-states");
        Corpus regular = Corpus.record(pattern, List.of(Events.letters("ab".repeat(1_000))), limits);
        assertThat(new Trainer(regular, limits).train().counts().order()).isEqualTo(64);
        assertThat(regular.timeline().events()).isEqualTo(2_000);
    }
}
