package dev.cef.domain.learning.training;

import dev.cef.domain.forecast.ForecastWindow;
import dev.cef.domain.learning.chain.SymbolDfa;
import dev.cef.domain.learning.timing.StepTimes;
import org.jspecify.annotations.Nullable;

/** A history together with what a pattern made of it: the state after each step, and how far off the next match was. */
public final class Timeline {
    /** The wait of a step after which its episode had no match, as far as the history goes. */
    public static final int NO_MATCH = 0;

    private static final int ENDED = Integer.MAX_VALUE;

    private final SymbolHistory history;
    private final SymbolDfa automaton;
    private final int[] states;
    private final int[] waits;

    /** How many steps of its episode follow each step, or {@link #ENDED} if the history has the episode's end. */
    private final int[] following;

    /** Made when it is first needed, since only forecasts in time need it. */
    private long @Nullable [] nanosToMatches;

    private long events;
    private long matches;

    /** Two passes, one each way. */
    Timeline(SymbolHistory history, SymbolDfa automaton) {
        this.history = history;
        this.automaton = automaton;
        states = new int[history.size()];
        waits = new int[history.size()];
        following = new int[history.size()];
        int[] current = new int[history.episodes()];
        history.blocks().forEach(block -> follow(block, current));
        int[] wait = new int[history.episodes()];
        int[] ahead = new int[history.episodes()];
        for (int block = history.blocks().size() - 1; block >= 0; block--) {
            lookAhead(history.blocks().get(block), wait, ahead);
        }
    }

    public SymbolHistory history() {
        return history;
    }

    public SymbolDfa automaton() {
        return automaton;
    }

    public int size() {
        return history.size();
    }

    public long events() {
        return events;
    }

    public long matches() {
        return matches;
    }

    /** Else it is the end of an episode. */
    public boolean isEvent(int step) {
        return automaton.isEvent(history.symbol(step));
    }

    /** The automaton's, after the step. */
    public int state(int step) {
        return states[step];
    }

    /** Whether the step completed a match. */
    public boolean matchesAt(int step) {
        return matches(history.symbol(step), states[step]);
    }

    /** Whether the step met {@code until}, and the end that follows at once completed a match. */
    public boolean matchesOnClosing(int step) {
        return automaton.closing().get(history.symbol(step)) && automaton.dfa().matchesAtEnd(states[step]);
    }

    /** The steps until the episode's next match, its end counting as one, or {@link #NO_MATCH}. */
    public int waitAfter(int step) {
        return waits[step];
    }

    /** The time until the episode's next match, which must exist. */
    public long nanosToMatch(int step) {
        if (nanosToMatches == null) {
            nanosToMatches = timeMatches();
        }
        return nanosToMatches[step];
    }

    /** Whether a forecast at this step came true. */
    public boolean cameTrue(int step, ForecastWindow window) {
        return waits[step] != NO_MATCH && window.cameTrue(waits[step], window.inTime() ? nanosToMatch(step) : 0);
    }

    /** Whether the step is an event whose forecast can be judged, as the history holds its window or its episode's end. */
    public boolean judged(int step, ForecastWindow window) {
        long later =
                window.inTime() ? StepTimes.between(history.time(step), history.knownUntil(history.episode(step))) : 0;
        return isEvent(step) && (following[step] == ENDED || window.fitsIn(following[step], later));
    }

    private long[] timeMatches() {
        long[] nanos = new long[size()];
        long[] matchTimes = new long[history.episodes()];
        for (int step = nanos.length - 1; step >= 0; step--) {
            int episode = history.episode(step);
            nanos[step] = matchesOnClosing(step) ? 0 : StepTimes.between(history.time(step), matchTimes[episode]);
            if (matchesAt(step) || matchesOnClosing(step)) {
                matchTimes[episode] = history.time(step);
            }
        }
        return nanos;
    }

    private boolean matches(int symbol, int state) {
        return automaton.isEvent(symbol)
                ? automaton.dfa().matches(state)
                : automaton.dfa().matchesAtEnd(state);
    }

    private void follow(StepBlock block, int[] current) {
        for (int i = 0; i < block.size(); i++) {
            int episode = block.episodes()[i];
            int symbol = block.symbols()[i];
            if (automaton.isEvent(symbol)) {
                current[episode] = automaton.next(current[episode], symbol);
                events++;
            }
            states[block.first() + i] = current[episode];
        }
    }

    /** For each episode, {@code wait} and {@code ahead} hold what its next step back is to get. */
    private void lookAhead(StepBlock block, int[] wait, int[] ahead) {
        for (int i = block.size() - 1; i >= 0; i--) {
            int step = block.first() + i;
            int episode = block.episodes()[i];
            int symbol = block.symbols()[i];
            if (automaton.ends(symbol)) {
                ahead[episode] = ENDED;
                wait[episode] = matchesOnClosing(step) ? 1 : NO_MATCH;
                matches += wait[episode];
            }
            waits[step] = wait[episode];
            following[step] = ahead[episode];
            if (matches(symbol, states[step])) {
                matches++;
                wait[episode] = 1;
            } else if (wait[episode] != NO_MATCH) {
                wait[episode]++;
            }
            ahead[episode] += ahead[episode] == ENDED ? 0 : 1;
        }
    }
}
