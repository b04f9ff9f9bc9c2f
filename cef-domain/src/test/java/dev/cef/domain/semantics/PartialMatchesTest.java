package dev.cef.domain.semantics;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.domain.engine.Engine;
import dev.cef.domain.fixture.MatchLines;
import dev.cef.domain.fixture.PatternBuilder;
import dev.cef.domain.fixture.Rounds;
import dev.cef.domain.language.syntax.AfterMatch;
import dev.cef.domain.language.syntax.MatchRules;
import dev.cef.domain.language.syntax.Selection;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pattern.Matching;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartialMatchesTest {
    private static final int ROUNDS = Rounds.COUNT;
    private static final List<Meaning> ALL = Stream.<Meaning>concat(
                    Stream.of(Condition.values()), Stream.of(Referring.values()))
            .toList();

    /** Puts every name that a reference starts with into the pattern, on a way that never ends in a match. */
    private static final String NAMES = " | NEVER A B SMALL VARIED";

    @Test
    void theMatcherReportsWhatListingEveryRunDoes() {
        Random random = new Random(1);
        int matching = 0;
        int timeouts = 0;
        for (int round = 0; round < 2 * ROUNDS; round++) {
            boolean refers = random.nextInt(3) > 0;
            List<Meaning> used = refers
                    ? List.of(
                            Condition.A,
                            random.nextBoolean() ? Condition.B : pick(random, ALL),
                            pick(random, List.of(Referring.values())))
                    : List.of(Condition.A, pick(random, List.of(Condition.values())), Condition.HIGH);
            Draw draw = Draw.allowed(random, used, 1 + random.nextInt(3));
            Integer window =
                    draw.matcher().matching().window() == 0 && random.nextInt(3) > 0 ? random.nextInt(9) : null;
            boolean timesOut =
                    window != null && random.nextInt(3) == 0 && !draw.toString().contains("$");
            boolean events = random.nextBoolean();
            boolean measures = refers && random.nextBoolean();
            NaiveEngine episodes = NaiveEngine.random(random);
            PatternBuilder builder = episodes.configure(
                            draw.builder((timesOut ? " timeout()" : "") + (refers ? NAMES : "")))
                    .version(2);
            if (refers) {
                builder.define("NEVER", "x > 100");
                Stream.of(Referring.values()).forEach(condition -> builder.define(condition.name(), condition.text()));
            }
            if (measures) {
                builder.measure("n", "count(A.*)").measure("sum", "sum(B.x)").measure("x", "x");
            }
            if (window != null) {
                builder.window(window + "s");
            }
            Shape shape = timesOut
                    ? new Shape.Sequence(draw.matcher().pattern(), new Shape.Timeout())
                    : draw.matcher().pattern();
            List<Event> stream =
                    Event.random(random, draw.matcher().matching().selection() == Selection.SKIP_TILL_ANY ? 10 : 30);
            List<String> expected = new NaiveRuns(
                            shape,
                            draw.matcher().matching(),
                            window,
                            episodes,
                            ALL.stream().map(Meaning::name).toList())
                    .matches(stream).stream()
                            .map(found -> line(found, measures, events))
                            .toList();

            assertThat(run(builder.compile(), events, stream, episodes, random))
                    .as(
                            "round %d: %s, %s, window %s, timeout %s, on %s",
                            round, draw, episodes, window, timesOut, stream)
                    .isEqualTo(expected);
            matching += expected.isEmpty() ? 0 : 1;
            timeouts += timesOut && !expected.isEmpty() ? 1 : 0;
        }
        assertThat(matching).as("rounds with a match").isGreaterThan(ROUNDS / 2);
        assertThat(timeouts).as("rounds with a time-out").isGreaterThan(ROUNDS / 30);
    }

    @Test
    void theTwoMatchersAgreeWhereverBothApply() {
        Random random = new Random(2);
        for (int round = 0; round < ROUNDS; round++) {
            Draw draw = Draw.allowed(
                    random,
                    Stream.generate(() -> pick(random, List.of(Condition.values())))
                            .limit(3)
                            .toList(),
                    1 + random.nextInt(4));
            NaiveEngine episodes = NaiveEngine.random(random);
            CompiledPattern table = episodes.configure(draw.builder("")).compile();
            Matching own = table.matching();
            CompiledPattern partial = new CompiledPattern(
                    table.definition(),
                    table.events(),
                    table.key(),
                    table.time(),
                    table.ending(),
                    table.stages(),
                    new Matching(
                            own.regex(),
                            own.conditions(),
                            own.tests(),
                            null,
                            List.of(),
                            null,
                            "a test",
                            "",
                            table.partialPlan()),
                    table.defined(),
                    table.implications(),
                    table.features(),
                    table.fields(),
                    table.plugins(),
                    table.files(),
                    table.compiler());
            List<Event> stream = Event.random(random, 150);

            assertThat(run(partial, false, stream, episodes, random))
                    .as("round %d: %s, %s", round, draw, episodes)
                    .isEqualTo(run(table, false, stream, episodes, random));
        }
    }

    /** Long lists are pruned in another way than short ones, and a loop over the pairs says what must come out. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void manyPartialMatchesAtOnceGiveTheSameMatches(boolean events) {
        Random random = new Random(3);
        List<Event> stream = IntStream.range(0, 6_000)
                .mapToObj(i -> new Event("k", i, random.nextInt(8) == 0 ? "b" : "a", random.nextInt(2_500)))
                .toList();
        List<String> expected = new ArrayList<>();
        for (Event b : stream.stream().filter(event -> event.s().equals("b")).toList()) {
            stream.stream()
                    .filter(a -> a.s().equals("a")
                            && a.x().equals(b.x())
                            && a.second() < b.second()
                            && b.second() - a.second() <= 700)
                    .findFirst()
                    .ifPresent(a -> expected.add("k " + (b.second() + 1) + " " + b.second() + "s"
                            + (events ? " a@" + (a.second() + 1) + " b@" + (b.second() + 1) : "")));
        }
        CompiledPattern pattern = PatternBuilder.pattern("a b")
                .version(2)
                .key("k")
                .time("t")
                .letters("a")
                .define("b", "s = 'b' and x = a.x")
                .matching(new MatchRules(Selection.SKIP_TILL_ANY, 0, AfterMatch.CONTINUE))
                .window("700s")
                .compile();

        assertThat(run(pattern, events, stream, new NaiveEngine(null, null, null, false), random))
                .hasSizeGreaterThan(100)
                .isEqualTo(expected);
    }

    /** In batches of any size, and at times in a new engine that goes on from the saved episodes. */
    private static List<String> run(
            CompiledPattern pattern, boolean events, List<Event> stream, NaiveEngine episodes, Random random) {
        MatchLines sink = new MatchLines(events);
        Engine[] engine = {Engine.detecting(pattern, List.of(), sink)};
        Event.source(stream)
                .inBatchesOf(1 + random.nextInt(Math.min(1024, stream.size())))
                .read(engine[0].schema(), batch -> {
                    engine[0].accept(batch);
                    if (random.nextInt(4) == 0) {
                        Engine next = Engine.detecting(pattern, List.of(), sink);
                        next.takeOver(engine[0]);
                        engine[0] = next;
                    }
                });
        if (episodes.endEpisodes()) {
            engine[0].endEpisodes();
        }
        return sink.lines();
    }

    private static String line(NaiveRuns.Found found, boolean measures, boolean events) {
        List<Event> episode = found.episode();
        return found.key() + " " + episode.size() + " " + found.second() + "s"
                + (measures
                        ? " n=" + Referring.as("A", episode, found.used()).size() + " sum="
                                + Referring.values(Referring.as("B", episode, found.used()))
                                        .getSum() + " x="
                                + episode.get(episode.size() - 1).x()
                        : "")
                + found.used().entrySet().stream()
                        .filter(use -> events)
                        .map(use -> " " + use.getValue() + "@" + (use.getKey() + 1))
                        .collect(Collectors.joining());
    }

    private static Meaning pick(Random random, List<? extends Meaning> among) {
        return among.get(random.nextInt(among.size()));
    }
}
