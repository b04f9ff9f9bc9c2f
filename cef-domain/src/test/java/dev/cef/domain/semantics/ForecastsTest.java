package dev.cef.domain.semantics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cef.domain.fixture.Letters;
import dev.cef.domain.fixture.Results;
import dev.cef.domain.fixture.Results.Result;
import dev.cef.domain.fixture.Rounds;
import dev.cef.domain.learning.markov.Context;
import dev.cef.domain.learning.model.TableForecaster;
import dev.cef.domain.matching.alphabet.Symbol;
import dev.cef.domain.port.Emit;
import dev.cef.domain.semantics.NaiveMatcher.Progress;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ForecastsTest {
    private static final int ROUNDS = Rounds.COUNT / 8;
    private static final int HORIZON = 4;

    @Test
    void forecastsUnderEveryPolicyAndEndingEqualTheSumOverPaths() {
        Random random = new Random(1);
        int certain = 0;
        for (int round = 0; round < ROUNDS; round++) {
            Draw draw = Draw.allowed(random, List.of(Condition.A, Condition.B), 2);
            NaiveEngine ending = new NaiveEngine(
                    random.nextBoolean() ? 8 : null,
                    random.nextInt(4) == 0 ? 20 : null,
                    random.nextBoolean() ? List.of(Condition.B, Condition.C).get(random.nextInt(2)) : null,
                    false);
            // The added option never matches; it makes each letter a symbol of every pattern.
            TableForecaster forecaster = ending.configure(draw.builder(" | never A B C"))
                    .define("never", "false")
                    .model("learner", random.nextBoolean() ? "backoff" : "ratio")
                    .model("order", random.nextInt(4))
                    .forecast("within", 2)
                    .forecast("horizon", HORIZON)
                    .train(Event.source(Event.random(random, 300)));
            List<Event> events = letters(Letters.uniform(random, "aaabbcd", 8));
            Iterator<Result> records = Results.forecast(forecaster, Emit.ALL, Event.source(events))
                    .all()
                    .iterator();
            Paths paths = new Paths(draw.matcher(), ending, forecaster);
            String what = "round " + round + ": " + draw + ", " + ending;

            Progress progress = Progress.NONE;
            for (Event event : events) {
                progress = draw.matcher().after(progress, event);
                Result match = Result.match("k", 0, progress.episode().size());
                if (progress.matched()) {
                    assertThat(records.next()).as(what).isEqualTo(match);
                }
                double[] waits = new double[HORIZON];
                paths.follow(progress, 0, 1, waits);
                Result record = records.next();
                assertThat(record.forecast().distribution()).as(what).containsExactly(waits, within(1e-12));
                assertThat(record.forecast().probability()).as(what).isCloseTo(waits[0] + waits[1], within(1e-9));
                if (paths.closed(progress)) {
                    boolean completes = draw.matcher().matchesAtEnd(progress);
                    assertThat(record.forecast().probability()).as(what).isEqualTo(completes ? 1 : 0);
                    if (completes) {
                        assertThat(records.next()).as(what).isEqualTo(match);
                        certain++;
                    }
                    progress = Progress.NONE;
                }
            }
            assertThat(records).as(what).isExhausted();
        }
        assertThat(certain).as("certain forecasts at until events").isPositive();
    }

    private static List<Event> letters(String letters) {
        return Stream.of(letters.split("")).map(s -> new Event("k", 0, s, null)).toList();
    }

    /** Adds each path's probability at the step of its first match. The end is one step, and leads nowhere. */
    private record Paths(NaiveMatcher matcher, NaiveEngine ending, TableForecaster forecaster) {
        private static final List<Event> NEXT = letters("abcd");

        void follow(Progress progress, int step, double probability, double[] waits) {
            if (step == waits.length) {
                return;
            }
            if (closed(progress)) {
                waits[step] += matcher.matchesAtEnd(progress) ? probability : 0;
                return;
            }
            Context context = forecaster
                    .tree()
                    .deepest(progress.episode().stream().mapToInt(this::symbol).toArray());
            if ((ending.gap() != null || ending.deadline() != null) && matcher.matchesAtEnd(progress)) {
                waits[step] += probability * context.probability(NEXT.size());
            }
            for (Event event : NEXT) {
                Progress next = matcher.after(progress, event);
                double path = probability * context.probability(symbol(event));
                if (next.matched()) {
                    waits[step] += path;
                } else {
                    follow(next, step + 1, path, waits);
                }
            }
        }

        boolean closed(Progress progress) {
            return ending.until() != null
                    && ending.until()
                            .holds(progress.episode(), progress.episode().size() - 1);
        }

        private int symbol(Event event) {
            String spelling = Stream.concat(
                            forecaster.pattern().conditions().stream(),
                            Stream.ofNullable(ending.until()).map(Condition::name))
                    .map(name -> name.equalsIgnoreCase(event.s()) ? "1" : "0")
                    .collect(Collectors.joining());
            return forecaster.alphabet().vocabulary().symbols().indexOf(new Symbol(spelling, List.of()));
        }
    }
}
