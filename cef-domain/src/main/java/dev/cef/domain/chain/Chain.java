package dev.cef.domain.chain;

import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import dev.cef.domain.markov.Predictor;
import dev.cef.domain.packed.IntList;
import dev.cef.domain.packed.PairMap;
import java.util.function.LongConsumer;

/**
 * The reachable product of a pattern's automaton and a predictor: a sparse Markov chain. State q, for each state q of
 * the automaton, is that state with the empty context, so a key can be moved here from any other model. An event that
 * meets {@code until} leads to a closed state, after which END is certain.
 */
public final class Chain {
    private static final int CLOSED = -1;
    private static final String REMEDY = "lower the order, prune harder or use fewer features";

    private final Course course;
    private final Predictor predictor;
    private final PairMap numbers = new PairMap();
    private final IntList dfaStates = new IntList();
    private final IntList contexts = new IntList();
    private final int[] next;

    public Chain(Course course, Predictor predictor, Limits limits, Text place) {
        this.course = course;
        this.predictor = predictor;
        for (int state = 0; state < course.dfa().states(); state++) {
            number(state, 0);
        }
        IntList targets = new IntList();
        for (int state = 0; state < states(); state++) {
            limits.check(Limit.STATES, states(), place, REMEDY);
            limits.checkEntries((long) states() * course.symbols(), place, REMEDY);
            for (int symbol = 0; symbol < course.symbols(); symbol++) {
                boolean closed = closed(state) || course.closing().get(symbol);
                targets.add(
                        closed(state)
                                ? state
                                : number(
                                        course.next(dfaState(state), symbol),
                                        closed ? CLOSED : predictor.next(contexts.get(state), symbol)));
            }
        }
        next = targets.toArray();
    }

    /** A predictor's table may be as large as a chain's. */
    public static LongConsumer sizeCheck(Limits limits, Text place) {
        return entries -> limits.checkEntries(entries, place, REMEDY);
    }

    public Course course() {
        return course;
    }

    public int states() {
        return dfaStates.size();
    }

    /** Without END. */
    public int symbols() {
        return course.symbols();
    }

    public int next(int state, int symbol) {
        return next[state * course.symbols() + symbol];
    }

    public int dfaState(int state) {
        return dfaStates.get(state);
    }

    public boolean closed(int state) {
        return contexts.get(state) == CLOSED;
    }

    public boolean matches(int state) {
        return course.dfa().matches(dfaState(state));
    }

    public boolean matchesAtEnd(int state) {
        return course.dfa().matchesAtEnd(dfaState(state));
    }

    /** The next symbol's, with END last if the model has it. Not for a closed state. */
    public double[] distribution(int state) {
        return predictor.distribution(contexts.get(state));
    }

    /** The probability that the episode ends next. */
    public double ending(int state) {
        return closed(state) ? 1 : predictor.symbols() > symbols() ? distribution(state)[symbols()] : 0;
    }

    /** The symbols that a state remembers, oldest first. */
    public int[] history(int state) {
        return closed(state) ? new int[0] : predictor.history(contexts.get(state));
    }

    /** The state for a state of the automaton after these symbols; with the empty context if the two cannot meet. */
    public int find(int dfaState, int[] history) {
        int context = 0;
        for (int symbol : history) {
            context = predictor.next(context, symbol);
        }
        int state = numbers.get(dfaState, context);
        return state == PairMap.ABSENT ? dfaState : state;
    }

    private int number(int dfaState, int context) {
        int state = numbers.get(dfaState, context);
        if (state == PairMap.ABSENT) {
            state = states();
            numbers.put(dfaState, context, state);
            dfaStates.add(dfaState);
            contexts.add(context);
        }
        return state;
    }
}
