package dev.cef.domain.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cef.domain.event.EventSource;
import dev.cef.domain.fixture.Events;
import dev.cef.domain.fixture.PatternBuilder;
import dev.cef.domain.learning.model.TableForecaster;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReplayTest {
    private static final String HELD_OUT = "aabcaccaaabacaba";

    /**
     * The model {@code states} of "aabab" for {@code a b}. After an a, P(a) = 28/72 and P(b) = 43/72: a match within 2
     * has 0.83, likeliest wait 1 and interval 1 to 1. Elsewhere P(a) = 28/36 and P(b) = 7/36: 0.46, 2, and 2 to 3.
     */
    private final PatternBuilder pair = PatternBuilder.pattern("a b")
            .letters("ab")
            .time("t")
            .model("kind", "states")
            .forecast("within", 2);

    private final TableForecaster forecaster = pair.train(everyTenSeconds("aabab"));

    @Test
    void aForecastIsTrueIfAMatchIsInItsWindowAndUnjudgedIfTheDataEndFirst() {
        assertThat(labels(replay(HELD_OUT))).isEqualTo("TTffffffTTffTT??");
        assertThat(replay(HELD_OUT).ranking(Band.ALL).at(0.5)).isEqualTo(new Confusion(0.5, 5, 3, 1, 5));
    }

    @Test
    void anEpisodesEndIsOneStepAndSettlesItsForecasts() {
        PatternBuilder pattern =
                PatternBuilder.pattern("a $").letters("a").key("k").time("t").gap("10s");
        Events events =
                Events.table("k,t,s", "x,0,b", "x,1,b", "x,2,a", "y,3,a", "y,4,b", "x,100,b", "x,101,a", "x,102,a");
        assertThat(labels(onItself(pattern, events))).isEqualTo("fTTfff??");
    }

    @Test
    void aMatchOfTheNextEpisodeMakesNoForecastTrue() {
        PatternBuilder pattern = PatternBuilder.pattern("a").letters("a").until("s = 'c'");
        assertThat(labels(onItself(pattern, Events.letters("bcabb")))).isEqualTo("fff??");
    }

    @Test
    void theEndAfterUntilIsOneStep() {
        PatternBuilder pattern = PatternBuilder.pattern("a c $").letters("ac").until("s = 'c'");
        Replay replay = onItself(pattern, Events.letters("bacbc"));
        assertThat(labels(replay)).isEqualTo("fTTff");
        AlertScore alerts = AlertScore.of(List.of(replay), Band.ALL, 1);
        assertThat(alerts).isEqualTo(new AlertScore(1, 1, 1, 0, List.of(1L), 0));
    }

    /** Runs of a start at 0, 4, 7, 11, 13 and 15. Those at 4 and 11 are false, and the last cannot be judged. */
    @Test
    void anAlertIsARunOfPositiveForecasts() {
        AlertScore alerts = AlertScore.of(List.of(replay(HELD_OUT)), Band.ALL, 0.5);
        assertThat(alerts).isEqualTo(new AlertScore(0.5, 3, 5, 2, List.of(1L, 2L), 50.0 / 3));
        assertThat(alerts.announced()).isEqualTo(3);
        assertThat(alerts.meanLead()).isEqualTo(5.0 / 3);
        assertThat(AlertScore.of(List.of(replay(HELD_OUT)), Band.ALL, 0.9).announced())
                .isZero();
    }

    /** Of the 14 judged events, 8 are an a at distance 1/2, 2 a match at 0, and 4 at 1. */
    @Test
    void aBandHoldsItsUpperEndAndNotItsLower() {
        Replay replay = replay(HELD_OUT);
        assertThat(replay.ranking(new Band(0, 0.5)).forecasts()).isEqualTo(8);
        assertThat(replay.ranking(new Band(0.5, 1)).forecasts()).isEqualTo(4);
        assertThat(replay.ranking(new Band(-1, 0)).forecasts()).isEqualTo(2);
        assertThat(Band.FIFTHS.stream().map(band -> replay.ranking(band).forecasts()))
                .containsExactly(0L, 0L, 8L, 0L, 4L);
    }

    /** Two before a match stand an a, an a and a c. A miss by one event costs 4. */
    @Test
    void checkpointsLieSoManyEventsBeforeEachMatch() {
        assertThat(replay(HELD_OUT).errors(new EvaluationPlan(1, 0.5, Band.ALL, 1, 2)))
                .containsExactly(new WaitErrors(3, 0, 0, 3, 3, 0), new WaitErrors(3, 2, 2, 3, 1, 4 + 4 + 1));
    }

    @Test
    void logLossIsTheMeanBitsOfASymbol() {
        assertThat(logLoss(forecaster, everyTenSeconds("abb")))
                .isCloseTo(-Math.log(28.0 / 36 * 43 / 72 * 7 / 36) / Math.log(2) / 3, within(1e-12));
    }

    /** With one symbol, an event that comes is no news, however often episodes end. */
    @Test
    void logLossTakesItAsGivenThatAnEventComes() {
        PatternBuilder pattern = PatternBuilder.pattern(". .").time("t").gap("5s");
        Events events = Events.table("t", "0", "1", "20", "40", "41", "42");
        assertThat(logLoss(pattern.model("order", 0).train(events), events)).isCloseTo(0, within(1e-12));
    }

    private Replay replay(String letters) {
        return Replay.of(forecaster, Fold.ofAll(forecaster.pattern(), everyTenSeconds(letters)));
    }

    private static double logLoss(TableForecaster model, EventSource events) {
        return FoldScore.of(
                        model,
                        Fold.ofAll(model.pattern(), events),
                        new EvaluationPlan(0, 0, Band.ALL, 1, 1),
                        0,
                        () -> 0)
                .logLoss();
    }

    private static Replay onItself(PatternBuilder pattern, Events events) {
        pattern.forecast("within", 2).model("order", 0);
        return Replay.of(pattern.train(events), Fold.ofAll(pattern.compile(), events));
    }

    private static String labels(Replay replay) {
        return IntStream.range(0, replay.outcomes().size())
                .filter(replay.outcomes()::isEvent)
                .mapToObj(step -> !replay.judged(step) ? "?" : replay.cameTrue(step) ? "T" : "f")
                .collect(Collectors.joining());
    }

    private static Events everyTenSeconds(String letters) {
        return Events.of(IntStream.range(0, letters.length())
                .mapToObj(i -> Map.of("t", 10 * i, "s", letters.charAt(i)))
                .toList());
    }
}
