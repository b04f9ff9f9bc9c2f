package dev.cef.domain.matching.automaton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fixture.Events;
import dev.cef.domain.fixture.Letters;
import dev.cef.domain.fixture.NaivePattern;
import dev.cef.domain.fixture.PatternBuilder;
import dev.cef.domain.fixture.Results;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dk.brics.automaton.Automaton;
import dk.brics.automaton.State;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DfaTest {
    private static final String EVENTS = "wxyz";
    /** a and b overlap, c excludes a, and z meets none. */
    private static final Map<String, String> HOLDS_AT = Map.of("a", "wx", "b", "xy", "c", "y");

    private static final List<NaivePattern.Atom> ATOMS = List.of(
            new NaivePattern.Atom("a", "wx"),
            new NaivePattern.Atom("b", "xy"),
            new NaivePattern.Atom("c", "y"),
            new NaivePattern.Atom("~a", "yz"),
            new NaivePattern.Atom("~c", "wxz"),
            new NaivePattern.Atom(".", EVENTS));

    @Test
    void theEngineMatchesWhereTheNaiveMatcherDoes() {
        Random random = new Random(1);
        for (NaivePattern pattern : patterns(1, 400, false)) {
            String episode = Letters.echoing(random, EVENTS, 60);
            assertThat(Results.detect(compile(pattern.text()), Events.letters(episode)).matches().stream()
                            .map(match -> (int) match.index())
                            .toList())
                    .as("%s on %s", pattern.text(), episode)
                    .isEqualTo(IntStream.rangeClosed(1, episode.length())
                            .filter(index -> pattern.matchesAt(episode, index))
                            .boxed()
                            .toList());
        }
    }

    @Test
    void theDfaHasTheLanguageAndSizeOfBricsMinimalAutomaton() {
        for (NaivePattern pattern : patterns(2, 300, false)) {
            CompiledPattern compiled = compile(pattern.text());
            Automaton expected = Automaton.makeCharSet(EVENTS).repeat().concatenate(brics(pattern));
            expected.minimize();
            Automaton actual = brics(compiled);
            assertThat(actual.subsetOf(expected) && expected.subsetOf(actual))
                    .as(pattern.text())
                    .isTrue();
            assertThat(compiled.dfa().states()).as(pattern.text()).isEqualTo(expected.getNumberOfStates());
        }
    }

    @Test
    void statesAreNumberedBreadthFirstHoweverThePatternIsWritten() {
        for (NaivePattern pattern : patterns(3, 100, false)) {
            String text = pattern.text();
            List<Integer> table = table(compile(text).dfa());
            assertThat(table(compile(".* (" + text + ") | .? (" + text + "){1}").dfa()))
                    .as(text)
                    .isEqualTo(table);
            int highest = 0;
            for (int target : table) {
                assertThat(target).as(text).isLessThanOrEqualTo(highest + 1);
                highest = Math.max(highest, target);
            }
        }
    }

    @Test
    void aPatternThatFitsTheEmptyRunIsRefused() {
        for (NaivePattern pattern : patterns(4, 50, true)) {
            assertThatThrownBy(() -> compile(pattern.text()), pattern.text())
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("empty run");
        }
    }

    private static List<NaivePattern> patterns(int seed, int count, boolean empty) {
        Random random = new Random(seed);
        return Stream.generate(() -> NaivePattern.random(random, ATOMS, 3))
                .filter(pattern -> pattern.fitsEmptyRun() == empty)
                .limit(count)
                .toList();
    }

    private static CompiledPattern compile(String pattern) {
        return PatternBuilder.pattern(pattern)
                .define("a", "s in ('w', 'x')")
                .define("b", "s = 'x' or c")
                .define("c", "s = 'y'")
                .compile();
    }

    private static List<Integer> table(Dfa dfa) {
        return IntStream.range(0, dfa.states() * dfa.minterms())
                .mapToObj(i -> dfa.next(i / dfa.minterms(), i % dfa.minterms()))
                .toList();
    }

    private static Automaton brics(NaivePattern pattern) {
        if (pattern instanceof NaivePattern.Atom atom) {
            return Automaton.makeCharSet(atom.fitting());
        } else if (pattern instanceof NaivePattern.Sequence sequence) {
            return brics(sequence.first()).concatenate(brics(sequence.second()));
        } else if (pattern instanceof NaivePattern.Choice choice) {
            return brics(choice.first()).union(brics(choice.second()));
        }
        NaivePattern.Repeat repeat = (NaivePattern.Repeat) pattern;
        Automaton body = brics(repeat.body());
        return repeat.most() == NaivePattern.UNBOUNDED
                ? body.repeat(repeat.least())
                : body.repeat(repeat.least(), repeat.most());
    }

    private static Automaton brics(CompiledPattern pattern) {
        Dfa dfa = pattern.dfa();
        List<State> states = Stream.generate(State::new).limit(dfa.states()).toList();
        List<String> spellings = IntStream.range(0, dfa.minterms())
                .mapToObj(pattern.minterms()::spelling)
                .toList();
        for (char event : EVENTS.toCharArray()) {
            int minterm = spellings.indexOf(pattern.conditions().stream()
                    .map(name -> HOLDS_AT.get(name).indexOf(event) >= 0 ? "1" : "0")
                    .collect(Collectors.joining()));
            for (int state = 0; state < dfa.states(); state++) {
                states.get(state).setAccept(dfa.matches(state));
                states.get(state)
                        .addTransition(new dk.brics.automaton.Transition(event, states.get(dfa.next(state, minterm))));
            }
        }
        Automaton automaton = new Automaton();
        automaton.setInitialState(states.get(0));
        return automaton;
    }
}
