package dev.cef.domain.learning.training;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.domain.fault.Limits;
import dev.cef.domain.fixture.Events;
import dev.cef.domain.fixture.PatternBuilder;
import dev.cef.domain.learning.chain.SymbolDfa;
import dev.cef.domain.learning.markov.SymbolCounts;
import dev.cef.domain.learning.timing.StepTimes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The passes over a history of several blocks, against each episode's steps as a plain list. */
class SymbolHistoryTest {
    private static final int STEPS = 3 * StepBlock.CAPACITY + 77;
    private static final int EPISODES = 5;
    private static final SymbolDfa COURSE = Corpus.record(
                    PatternBuilder.pattern("a a a").letters("a").compile(),
                    List.of(Events.letters("ab")),
                    Limits.STANDARD)
            .timeline()
            .automaton();

    private final Random random = new Random(1);
    private final int[] episodes = random.ints(STEPS, 0, EPISODES).toArray();
    private final int[] symbols = random.ints(STEPS, 0, COURSE.symbols()).toArray();
    private final long[] times = random.longs(STEPS, 0, 1L << 40).sorted().toArray();
    private final SymbolHistory history = addedSinglyAndInRuns();

    @Test
    void stepsReadBackAsTheyWereAdded() {
        assertThat(IntStream.range(0, history.size()).map(history::episode).toArray())
                .isEqualTo(episodes);
        assertThat(IntStream.range(0, STEPS).map(history::symbol).toArray()).isEqualTo(symbols);
        assertThat(IntStream.range(0, STEPS).mapToLong(history::time).toArray()).isEqualTo(times);
    }

    @Test
    void aStretchEndsAtItsOwnLatestTime() {
        history.endStretch();
        int later = history.newEpisode("later");
        history.add(later, 0, 7);
        history.add(later, 0, 5);
        history.endStretch();
        assertThat(history.knownUntil(0)).isEqualTo(times[STEPS - 1]);
        assertThat(history.knownUntil(later)).isEqualTo(7);
    }

    @Test
    void contextsOfAnyRangeAreCountedAsByPlainCounting() {
        for (int round = 0; round < 30; round++) {
            int order = random.nextInt(6);
            int from = round == 0 ? StepBlock.CAPACITY : random.nextInt(STEPS);
            int to = round == 0 ? 2 * StepBlock.CAPACITY : from + random.nextInt(STEPS - from + 1);
            Map<String, Double> expected = new TreeMap<>();
            for (int[] steps : byEpisode(from, to)) {
                int[] own = Arrays.stream(steps).map(step -> symbols[step]).toArray();
                for (int i = 0; i < own.length; i++) {
                    int[] context = Arrays.copyOfRange(own, Math.max(0, i - order), i);
                    expected.merge(Arrays.toString(context) + own[i], 1.0, Double::sum);
                }
            }
            Map<String, Double> counted = new TreeMap<>();
            history.count(order, from, to, entries -> {})
                    .forEach((context, symbol, count) -> counted.put(Arrays.toString(context) + symbol, count));
            assertThat(counted).isEqualTo(expected);
        }
    }

    @Test
    void stepTimesAreThoseOfCountingOneByOne() {
        StepTimes expected = new StepTimes();
        for (int[] steps : byEpisode(0, STEPS)) {
            for (int i = 1; i < steps.length; i++) {
                expected.count(symbols[steps[i - 1]], symbols[steps[i]], times[steps[i]] - times[steps[i - 1]]);
            }
            int last = steps[steps.length - 1];
            expected.count(symbols[last], StepTimes.SILENCE, times[STEPS - 1] - times[last]);
        }
        assertThat(StepCounter.count(history, COURSE).buckets()).isEqualTo(expected.buckets());
    }

    @Test
    void statesWaitsAndTheirCountsAreThoseOfEachEpisodeAlone() {
        Timeline timeline = new Timeline(history, COURSE);
        // For each state: every symbol's count, and then the sum of the waits.
        Map<Integer, double[]> expected = new HashMap<>();
        IntStream.range(0, COURSE.dfa().states()).forEach(at -> expected.put(at, new double[COURSE.symbols() + 1]));
        for (int[] steps : byEpisode(0, STEPS)) {
            int state = 0;
            for (int i = 0; i < steps.length; i++) {
                expected.get(state)[symbols[steps[i]]]++;
                state = COURSE.next(state, symbols[steps[i]]);
                int wait = waitAfter(steps, i, state);
                expected.get(state)[COURSE.symbols()] += wait;
                assertThat(timeline.state(steps[i])).isEqualTo(state);
                assertThat(timeline.waitAfter(steps[i])).isEqualTo(wait);
            }
        }
        Map<Integer, double[]> counted = new HashMap<>();
        StateCounter.count(timeline, COURSE.symbols()).rows().forEach((state, row) -> {
            double[] own = new double[COURSE.symbols() + 1];
            SymbolCounts tally = row.tally();
            IntStream.range(0, tally.distinct()).forEach(i -> own[tally.symbolAt(i)] = tally.countAt(i));
            own[COURSE.symbols()] = row.waited();
            counted.put(state, own);
        });
        assertThat(counted).usingRecursiveComparison().isEqualTo(expected);
    }

    private int waitAfter(int[] steps, int index, int start) {
        int state = start;
        for (int i = index + 1; i < steps.length; i++) {
            state = COURSE.next(state, symbols[steps[i]]);
            if (COURSE.dfa().matches(state)) {
                return i - index;
            }
        }
        return Timeline.NO_MATCH;
    }

    private List<int[]> byEpisode(int from, int to) {
        List<int[]> all = new ArrayList<>();
        IntStream.range(0, EPISODES)
                .forEach(episode -> all.add(IntStream.range(from, to)
                        .filter(step -> episodes[step] == episode)
                        .toArray()));
        return all;
    }

    private SymbolHistory addedSinglyAndInRuns() {
        SymbolHistory made = new SymbolHistory();
        IntStream.range(0, EPISODES).forEach(episode -> made.newEpisode("key " + episode));
        while (made.size() < STEPS) {
            int at = made.size();
            if (at < 20 || random.nextBoolean()) {
                made.add(episodes[at], symbols[at], times[at]);
            } else {
                made.addAll(episodes, symbols, times, at, Math.min(STEPS, at + random.nextInt(2 * StepBlock.CAPACITY)));
            }
        }
        return made;
    }
}
