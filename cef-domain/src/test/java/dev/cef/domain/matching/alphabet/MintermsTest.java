package dev.cef.domain.matching.alphabet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.domain.fixture.Events;
import dev.cef.domain.fixture.Letters;
import dev.cef.domain.fixture.PatternBuilder;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pipeline.Pipeline;
import dev.cef.domain.matching.pipeline.Stepper;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MintermsTest {
    /** An event whose minterm was wrongly thought impossible would be refused, so this holds inference to be sound too. */
    @Test
    void everyEventGetsTheMintermThatThreeValuedLogicGivesIt() {
        Random random = new Random(1);
        List<Map<String, Object>> events =
                Stream.generate(() -> event(random)).limit(250).toList();
        for (int round = 0; round < 600; round++) {
            List<NaiveCondition> conditions = new ArrayList<>(conditions(random, NaiveCondition::anyTest));
            // A condition beside its negation shows unknown apart from false.
            conditions.add(conditions.get(0).not());
            assertThat(spellings(compile(conditions), Events.of(events).inBatchesOf(100)))
                    .as("%s", texts(conditions))
                    .isEqualTo(events.stream()
                            .map(event -> spelling(conditions, event))
                            .toList());
        }
    }

    @Test
    void rangesAndEqualitiesOnOneNumberLeaveJustThePossibleMinterms() {
        List<Map<String, Object>> events = new ArrayList<>(List.of(Map.of()));
        IntStream.rangeClosed(-5, 5).forEach(half -> events.add(Map.of("x", half / 2.0)));
        NaiveCondition.Value<Double> x = NaiveCondition.numberField("x");
        assertExact(events, x, NaiveCondition::numeral);
        assertExact(events, new NaiveCondition.Value<>("(x * 2) / 2", x.of()), NaiveCondition::numeral);
    }

    @Test
    void rangesAndEqualitiesOnOneTextLeaveJustThePossibleMinterms() {
        List<Map<String, Object>> events = new ArrayList<>(List.of(Map.of(), Map.of("s", "A")));
        NaiveCondition.WORDS.forEach(word -> events.addAll(List.of(Map.of("s", word), Map.of("s", word + "!"))));
        assertExact(events, NaiveCondition.textField("s"), NaiveCondition::word);
    }

    /** The events must cover every case: missing, each constant, and each stretch between and beyond them. A bare field's {@code is null} is left out: it reads the raw value, which may be present and yet no number, or spell "missing" and yet be text. */
    private static <T extends Comparable<T>> void assertExact(
            List<Map<String, Object>> events,
            NaiveCondition.Value<T> subject,
            Function<Random, NaiveCondition.Value<T>> constants) {
        Random random = new Random(2);
        for (int round = 0; round < 200; round++) {
            List<NaiveCondition> conditions = conditions(
                    random,
                    more -> Stream.generate(() -> NaiveCondition.test(more, subject, constants))
                            .filter(test -> !test.text().matches("\\w is .*null"))
                            .findFirst()
                            .orElseThrow());
            Minterms minterms = compile(conditions).minterms();
            assertThat(IntStream.range(0, minterms.size())
                            .mapToObj(minterms::spelling)
                            .toList())
                    .as("%s", texts(conditions))
                    .isEqualTo(events.stream()
                            .map(event -> spelling(conditions, event))
                            .distinct()
                            .sorted()
                            .toList());
        }
    }

    private static List<NaiveCondition> conditions(Random random, Function<Random, NaiveCondition> tests) {
        return Stream.generate(() -> NaiveCondition.logic(random, 2, tests))
                .limit(1 + random.nextInt(4))
                .toList();
    }

    private static List<String> texts(List<NaiveCondition> conditions) {
        return conditions.stream().map(NaiveCondition::text).toList();
    }

    private static String spelling(List<NaiveCondition> conditions, Map<String, Object> event) {
        return conditions.stream()
                .map(condition -> condition.holds(event) ? "1" : "0")
                .collect(Collectors.joining());
    }

    private static Map<String, Object> event(Random random) {
        Map<String, Object> event = new HashMap<>();
        List.of("x", "y").forEach(field -> event.put(field, (random.nextInt(11) - 5) / 2.0));
        List.of("s", "u").forEach(field -> event.put(field, Letters.uniform(random, "aabbcA", 1 + random.nextInt(3))));
        event.keySet().removeIf(field -> random.nextInt(5) == 0);
        return event;
    }

    private static CompiledPattern compile(List<NaiveCondition> conditions) {
        PatternBuilder builder = PatternBuilder.pattern(
                IntStream.range(0, conditions.size()).mapToObj(i -> "c" + i).collect(Collectors.joining(" | ")));
        IntStream.range(0, conditions.size())
                .forEach(i -> builder.define("c" + i, conditions.get(i).text()));
        return builder.compile();
    }

    private static List<String> spellings(CompiledPattern pattern, Events events) {
        List<String> spellings = new ArrayList<>();
        Pipeline pipeline = new Pipeline(pattern, List.of(), List.of(), new Stepper() {
            @Override
            public void step(Pipeline running, int from, int to) {
                int[] minterms = new int[to];
                pattern.minterms().classify(running.registers(), running.rows().batch(), minterms, from, to);
                Arrays.stream(minterms, from, to)
                        .mapToObj(pattern.minterms()::spelling)
                        .forEach(spellings::add);
            }

            @Override
            public void end(Pipeline running, int slot, long time, boolean closed) {
                throw new AssertionError("nothing ends this episode");
            }
        });
        events.read(pipeline.schema(), pipeline);
        return spellings;
    }
}
