package dev.cef.domain.learning.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cef.domain.fixture.Events;
import dev.cef.domain.fixture.PatternBuilder;
import dev.cef.domain.fixture.Results;
import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.port.Emit;
import java.util.List;
import org.junit.jupiter.api.Test;

class BaselinesTest {
    /**
     * Over all states a, b and neither have 10/18, 7/18 and 1/18. After an a came one a and two b, so P(b) = (2 + 7/18)
     * / 4 and P(a) = (1 + 10/18) / 4. After a match came one a, so P(a) = (1 + 10/18) / 2.
     */
    @Test
    void statesCountsWhatFollowedEachStateOfTheAutomaton() {
        List<Forecast> forecasts = forecasts(pair("states").forecast("horizon", 2), "aabab", "ab");
        assertThat(forecasts.get(0).distribution())
                .containsExactly(new double[] {43.0 / 72, 28.0 / 72 * 43 / 72}, within(1e-12));
        assertThat(forecasts.get(1).distribution())
                .containsExactly(new double[] {0, 28.0 / 36 * 43 / 72}, within(1e-12));
    }

    /** After an a the waits were 3, 2, 1, 2 and 1; after a match, 5; after a c, 4 and 3. The last a saw no match. */
    @Test
    void meanIsCertainOfEachStatesMeanWait() {
        List<Forecast> forecasts = forecasts(pair("mean"), "aaabccaaba", "abc");
        assertThat(forecasts).extracting(Forecast::likeliest).containsExactly(2, 5, 4);
        assertThat(forecasts).extracting(Forecast::probability).containsExactly(1.0, 0.0, 0.0);
    }

    /** The waits after an a are 4, 3, 2, 1, 2 and 1, so 2.17 on average. */
    @Test
    void aMeanJustAboveWithinIsNotRoundedIntoIt() {
        assertThat(forecasts(pair("mean"), "aaaabaab", "a").get(0).probability())
                .isZero();
    }

    @Test
    void meanForecastsNothingWhereNoMatchEverFollowed() {
        assertThat(forecasts(pair("mean"), "acac", "a").get(0).distribution()).containsOnly(0);
    }

    /** The second a of each pair is followed by b. The automaton's state cannot tell it from the first. */
    @Test
    void hmmAndFullRememberWhatStatesCannot() {
        String training = "aab".repeat(300);
        for (String kind : List.of("hmm", "full", "states")) {
            List<Forecast> forecasts = forecasts(pair(kind).model("order", 2), training, "aabaa");
            boolean blind = kind.equals("states");
            assertThat(forecasts.get(3).distribution()[0]).as(kind).isCloseTo(blind ? 0.5 : 0, within(0.02));
            assertThat(forecasts.get(4).distribution()[0]).as(kind).isCloseTo(blind ? 0.5 : 1, within(0.02));
        }
    }

    @Test
    void fullKeepsEveryContextThatWasSeen() {
        PatternBuilder pattern = pair("full").model("order", 2).model("min-gain", 100);
        assertThat(pattern.train(Events.letters("aabbaab")).tree().contexts()).hasSize(1 + 2 + 4);
    }

    private static PatternBuilder pair(String kind) {
        return PatternBuilder.pattern("a b").letters("ab").model("kind", kind).forecast("within", 2);
    }

    private static List<Forecast> forecasts(PatternBuilder pattern, String training, String letters) {
        return Results.forecast(pattern.train(Events.letters(training)), Emit.ALL, Events.letters(letters))
                .forecasts();
    }
}
