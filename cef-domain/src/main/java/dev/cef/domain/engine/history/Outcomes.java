package dev.cef.domain.engine.history;

import dev.cef.domain.engine.Engine;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.EventConsumer;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.forecast.ForecastWindow;
import dev.cef.domain.learning.timing.StepTimes;
import dev.cef.domain.matching.automaton.Dfa;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.packed.IntList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What happened in a history, whatever the model: its steps in their order, and how far off each one's next match was. A
 * step is an event, a moment at which a silent key is forecast, a match at a time-out, or an episode's end. The matches are
 * those of {@code detect}. It takes about 35 bytes a step, and is immutable.
 */
public final class Outcomes {
    /** The wait of a step after which its episode had no match, as far as the history goes. */
    public static final int NO_MATCH = 0;

    static final int EVENT = 1;
    static final int SILENT = 2;
    static final int END = 4;
    static final int MATCH = 8;
    private static final int ENDED = Integer.MAX_VALUE;

    private final OutcomeRecorder all;
    private final int[] waits;
    private final long[] nanosToMatch;

    /** How many steps of its episode follow each step, or {@link #ENDED} if the history has the episode's end. */
    private final int[] following;

    private final long lastTime;
    private final int longestDistance;

    /** The steps of the whole history that this one has; null for all. */
    private final int @Nullable [] chosen;

    /** The first step of each piece of the events, and then the first that the end of the input brought about. */
    private final int[] starts;

    private Outcomes(OutcomeRecorder all, long lastTime, int longestDistance, int[] starts) {
        this.all = all;
        this.lastTime = lastTime;
        this.longestDistance = longestDistance;
        this.starts = starts;
        chosen = null;
        waits = new int[all.flags.size()];
        nanosToMatch = new long[waits.length];
        following = new int[waits.length];
        lookAhead();
    }

    private Outcomes(Outcomes whole, int[] chosen) {
        all = whole.all;
        lastTime = whole.lastTime;
        longestDistance = whole.longestDistance;
        starts = whole.starts;
        waits = whole.waits;
        nanosToMatch = whole.nanosToMatch;
        following = whole.following;
        this.chosen = chosen;
    }

    /** Runs the pattern over pieces of one stream, each of which goes on from the last. */
    public static Outcomes of(CompiledPattern pattern, List<EventSource> pieces) {
        OutcomeRecorder recorder = new OutcomeRecorder();
        Engine engine = Engine.observing(pattern, List.of(), recorder);
        int[] starts = new int[pieces.size() + 1];
        for (int piece = 0; piece < pieces.size(); piece++) {
            starts[piece] = recorder.flags.size();
            pieces.get(piece).read(engine.schema(), new EventConsumer() {
                @Override
                public void accept(EventBatch batch) {
                    engine.accept(batch);
                    starts[pieces.size()] = recorder.flags.size();
                }

                @Override
                public void endEpisode(String key) {
                    engine.endEpisode(key);
                }

                @Override
                public void endEpisodes() {
                    engine.endEpisodes();
                }
            });
        }
        return new Outcomes(recorder, engine.time(), pattern.longestDistance(), starts);
    }

    /** Of a whole history: the events that pass the test, each with what follows it in its episode up to the next event. */
    public Outcomes part(IntPredicate events) {
        BitSet inside = new BitSet();
        IntList steps = new IntList();
        for (int step = 0; step < size(); step++) {
            if (isEvent(step)) {
                inside.set(episode(step), events.test(step));
            }
            if (inside.get(episode(step))) {
                steps.add(step);
            }
        }
        return new Outcomes(this, steps.toArray());
    }

    /** Of a whole history: the first step of a piece; after the last piece, the first that the end of the input brought about. */
    public int start(int piece) {
        return starts[piece];
    }

    /** For a walk along all forecasts of the whole history: gives each one's step here, or -1 for one of another part. */
    public IntSupplier forecasts() {
        int[] next = {0, 0};
        return () -> {
            while ((all.flags.get(next[0]) & (EVENT | SILENT)) == 0) {
                next[0]++;
            }
            while (next[1] < size() && whole(next[1]) < next[0]) {
                next[1]++;
            }
            int step = next[0]++;
            return next[1] < size() && whole(next[1]) == step ? next[1] : -1;
        };
    }

    public int size() {
        return chosen == null ? waits.length : chosen.length;
    }

    /** In the whole history. */
    public int episodes() {
        return all.keys.size();
    }

    public int episode(int step) {
        return all.episodes.get(whole(step));
    }

    public String key(int step) {
        return all.keys.get(episode(step));
    }

    public long time(int step) {
        return all.times.get(whole(step));
    }

    public boolean isEvent(int step) {
        return has(step, EVENT);
    }

    /** Whether a forecast is made at the step. */
    public boolean isForecast(int step) {
        return has(step, EVENT | SILENT);
    }

    public boolean isEnd(int step) {
        return has(step, END);
    }

    public boolean matchesAt(int step) {
        return has(step, MATCH);
    }

    public long events() {
        return IntStream.range(0, size()).filter(this::isEvent).count();
    }

    public long matches() {
        return IntStream.range(0, size()).filter(this::matchesAt).count();
    }

    /** The key's shortest walk to a match after the step, over the pattern's longest such walk; infinite if there is none. */
    public double distance(int step) {
        int walk = all.distances.get(whole(step));
        return walk == Dfa.UNREACHABLE ? Double.POSITIVE_INFINITY : (double) walk / longestDistance;
    }

    /** The steps until the episode's next match, less those in a silence; or {@link #NO_MATCH}. */
    public int waitAfter(int step) {
        return waits[whole(step)];
    }

    /** The time until the episode's next match, which must exist. */
    public long nanosToMatch(int step) {
        return nanosToMatch[whole(step)];
    }

    public boolean cameTrue(int step, ForecastWindow window) {
        return waitAfter(step) != NO_MATCH && window.cameTrue(waitAfter(step), nanosToMatch(step));
    }

    /** Whether the step has a forecast that can be judged, as the history holds its window or its episode's end. */
    public boolean judged(int step, ForecastWindow window) {
        int later = following[whole(step)];
        return isForecast(step) && (later == ENDED || window.fitsIn(later, StepTimes.between(time(step), lastTime)));
    }

    private boolean has(int step, int flags) {
        return (all.flags.get(whole(step)) & flags) != 0;
    }

    private int whole(int step) {
        return chosen == null ? step : chosen[step];
    }

    /** One pass from the last step to the first. For each episode, the arrays hold what its next step back is to get. */
    private void lookAhead() {
        int[] wait = new int[episodes()];
        int[] ahead = new int[episodes()];
        long[] matchTimes = new long[episodes()];
        for (int step = waits.length - 1; step >= 0; step--) {
            int episode = episode(step);
            ahead[episode] = isEnd(step) ? ENDED : ahead[episode];
            waits[step] = wait[episode];
            following[step] = ahead[episode];
            nanosToMatch[step] = wait[episode] == NO_MATCH ? 0 : StepTimes.between(time(step), matchTimes[episode]);
            if (!has(step, SILENT)) {
                wait[episode] = matchesAt(step) ? 1 : wait[episode] == NO_MATCH ? NO_MATCH : wait[episode] + 1;
                matchTimes[episode] = matchesAt(step) ? time(step) : matchTimes[episode];
                ahead[episode] += ahead[episode] == ENDED ? 0 : 1;
            }
        }
    }
}
