package dev.cef.domain.learning.chain;

import dev.cef.domain.learning.markov.Predictor;
import dev.cef.domain.matching.automaton.MoveTable;
import dev.cef.domain.packed.IntList;
import dev.cef.domain.packed.Memo;
import dev.cef.domain.packed.PairMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * The reachable product of a pattern's automaton and a predictor: a sparse Markov chain. It holds every state of the
 * automaton with the empty context, so a key can be moved here from any other model. An event that meets {@code until}
 * leads to a closed state, after which END is certain.
 *
 * <p>Where keys have predictors of their own, their chains lie side by side as parts. Part 0 is for all other keys, and
 * its episodes start in state 0.
 */
public final class Chain {
    /** Gathers the parts. */
    public static final class Builder {
        private final SymbolDfa automaton;
        private final LongConsumer checkStates;
        private final List<Predictor> predictors = new ArrayList<>();
        private final PairMap numbers = new PairMap();

        /** The part times the automaton's size, plus its state. */
        private final IntList places = new IntList();

        private final IntList contexts = new IntList();
        private final IntList next = new IntList();

        /** {@code checkStates} is told how many states there are so far, and may refuse. */
        public Builder(SymbolDfa automaton, LongConsumer checkStates) {
            this.automaton = automaton;
            this.checkStates = checkStates;
        }

        public void add(Predictor predictor) {
            int first = places.size();
            int base = predictors.size() * automaton.dfa().states();
            predictors.add(predictor);
            for (int state = 0; state < automaton.dfa().states(); state++) {
                number(base + state, predictor.start(state));
            }
            for (int state = first; state < places.size(); state++) {
                checkStates.accept(places.size());
                int context = contexts.get(state);
                for (int symbol = 0; symbol < automaton.symbols(); symbol++) {
                    next.add(
                            context == CLOSED
                                    ? state
                                    : number(
                                            base + automaton.next(places.get(state) - base, symbol),
                                            automaton.closing().get(symbol)
                                                    ? CLOSED
                                                    : predictor.next(context, symbol)));
                }
            }
        }

        public Chain build() {
            return new Chain(this);
        }

        private int number(int place, int context) {
            int state = numbers.get(place, context);
            if (state == PairMap.ABSENT) {
                state = places.size();
                numbers.put(place, context, state);
                places.add(place);
                contexts.add(context);
            }
            return state;
        }
    }

    private static final int CLOSED = -1;

    private final SymbolDfa automaton;
    private final List<Predictor> predictors;

    /** States by place and context. Only {@link #find} needs them, which few runs call. */
    private final Memo<PairMap> numbers = new Memo<>(this::numberStates);

    private final int[] parts;
    private final int[] dfaStates;
    private final int[] contexts;
    private final MoveTable moves;

    private Chain(Builder built) {
        automaton = built.automaton;
        predictors = List.copyOf(built.predictors);

        parts = Arrays.stream(built.places.toArray())
                .map(place -> place / automaton.dfa().states())
                .toArray();
        dfaStates = Arrays.stream(built.places.toArray())
                .map(place -> place % automaton.dfa().states())
                .toArray();
        contexts = built.contexts.toArray();
        moves = new MoveTable(
                automaton.dfa(),
                states(),
                symbols(),
                (state, symbol) -> built.next.get(state * symbols() + symbol),
                this::dfaState);
    }

    MoveTable moves() {
        return moves;
    }

    SymbolDfa automaton() {
        return automaton;
    }

    public int states() {
        return contexts.length;
    }

    /** Without END. */
    public int symbols() {
        return automaton.symbols();
    }

    public int next(int state, int symbol) {
        return MoveTable.target(moves.move(state, symbol));
    }

    public int part(int state) {
        return parts[state];
    }

    public int dfaState(int state) {
        return dfaStates[state];
    }

    public boolean closed(int state) {
        return contexts[state] == CLOSED;
    }

    public boolean matches(int state) {
        return automaton.dfa().matches(dfaState(state));
    }

    public boolean matchesAtEnd(int state) {
        return automaton.dfa().matchesAtEnd(dfaState(state));
    }

    /** The next symbol's, with END last if the model has it. Not for a closed state. */
    public double[] distribution(int state) {
        return predictors.get(part(state)).distribution(contexts[state]);
    }

    /** The probability that the episode ends next. */
    public double ending(int state) {
        return closed(state) ? 1 : predictors.get(0).symbols() > symbols() ? distribution(state)[symbols()] : 0;
    }

    /** See {@link Predictor#history}. */
    public int[] history(int state) {
        return closed(state) ? new int[0] : predictors.get(part(state)).history(contexts[state]);
    }

    /** A part's state for a state of the automaton and a history; with the empty context if the two cannot meet. */
    public int find(int part, int dfaState, int[] history) {
        int place = part * automaton.dfa().states() + dfaState;
        PairMap states = numbers.get();
        int state = states.get(place, predictors.get(part).find(dfaState, history));
        return state == PairMap.ABSENT ? states.get(place, predictors.get(part).start(dfaState)) : state;
    }

    private PairMap numberStates() {
        PairMap states = new PairMap(states());
        for (int state = 0; state < states(); state++) {
            states.put(parts[state] * automaton.dfa().states() + dfaStates[state], contexts[state], state);
        }
        return states;
    }
}
