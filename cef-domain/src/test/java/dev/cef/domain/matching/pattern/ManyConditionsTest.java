package dev.cef.domain.matching.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.domain.fixture.PatternBuilder;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ManyConditionsTest {
    @Test
    void sixtyValuesOfOneFieldGiveAMintermEachAndOneForTheRest() {
        List<String> names = IntStream.range(0, 60).mapToObj(i -> "step" + i).toList();
        PatternBuilder builder = PatternBuilder.pattern(String.join(" ", names));
        names.forEach(name -> builder.define(name, "activity = '" + name + "'"));

        CompiledPattern pattern = builder.compile();

        assertThat(pattern.minterms().size()).isEqualTo(61);
        assertThat(pattern.dfa().states()).isEqualTo(61);
    }
}
