package dev.cef.domain.matching.automaton;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A deterministic automaton in the form for running: one array, whose entry for a state and a symbol is a move. A move
 * holds the next state, and in its lowest bits whether that state matches, so a step costs one look-up. It is immutable.
 *
 * <p>Each state stands for a state of the pattern's {@link Dfa}, and may remember more, as a model's context. The first
 * states are the automaton's own, under the same numbers.
 */
public final class MoveTable {
    public static final int MATCH = 1;
    public static final int MATCH_AT_END = 2;

    private static final int FLAG_BITS = 2;

    private final Dfa dfa;
    private final int states;

    /** All states' moves on one symbol lie together, so the moves on symbols that seldom come stay out of the cache. */
    private final int[] moves;

    private final IntUnaryOperator dfaStates;
    private final Map<String, Integer> starts;

    public MoveTable(Dfa dfa, int states, int symbols, IntBinaryOperator next, IntUnaryOperator dfaStates) {
        this.dfa = dfa;
        this.states = states;
        this.dfaStates = dfaStates;
        starts = Map.of();
        int[] movesTo = IntStream.range(0, states).map(this::moveTo).toArray();
        moves = new int[states * symbols];
        Arrays.setAll(moves, entry -> movesTo[next.applyAsInt(entry % states, entry / states)]);
    }

    private MoveTable(MoveTable same, Map<String, Integer> starts) {
        dfa = same.dfa;
        states = same.states;
        moves = same.moves;
        dfaStates = same.dfaStates;
        this.starts = new HashMap<>(starts);
    }

    /** {@code starts} has the first state of the keys that do not start in state 0. */
    public MoveTable withStarts(Map<String, Integer> starts) {
        return new MoveTable(this, starts);
    }

    /** For detection alone: the symbols are the minterms. */
    public static MoveTable of(Dfa dfa) {
        return new MoveTable(dfa, dfa.states(), dfa.minterms(), dfa::next, state -> state);
    }

    public int states() {
        return states;
    }

    /** Whether some keys start in a state of their own. If not, every episode starts in state 0. */
    public boolean keyed() {
        return !starts.isEmpty();
    }

    public int start(String key) {
        return starts.getOrDefault(key, 0);
    }

    public int move(int state, int symbol) {
        return moves[symbol * states + state];
    }

    /** The state to which a move leads. */
    public static int target(int move) {
        return move >>> FLAG_BITS;
    }

    /** The move that leads to a state. */
    public int moveTo(int state) {
        return Math.multiplyExact(state, 1 << FLAG_BITS)
                | (dfa.matches(dfaState(state)) ? MATCH : 0)
                | (dfa.matchesAtEnd(dfaState(state)) ? MATCH_AT_END : 0);
    }

    public int dfaState(int state) {
        return dfaStates.applyAsInt(state);
    }
}
