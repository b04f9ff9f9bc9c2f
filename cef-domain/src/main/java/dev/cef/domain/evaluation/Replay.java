package dev.cef.domain.evaluation;

import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.learning.chain.Chain;
import dev.cef.domain.learning.chain.StateTable;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.learning.timing.StepTimes;
import dev.cef.domain.learning.training.SymbolHistory;
import dev.cef.domain.learning.training.Timeline;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** A model's forecasts over held-out events, beside what then happened. */
public final class Replay {
    private final Timeline timeline;
    private final ForecastSettings settings;
    private final double[] probabilities;
    private final int[] likeliest;

    /** The chain's, after each step. */
    private final int[] states;

    /** From each step to its episode's next match, where there is one; empty unless the forecasts are in time. */
    private final long[] nanos;

    public Replay(Forecaster forecaster, Timeline timeline) {
        this.timeline = timeline;
        StateTable table = forecaster.table();
        settings = forecaster.model().pattern().forecast();
        probabilities = IntStream.range(0, table.states())
                .mapToDouble(state -> table.forecast(state).probability())
                .toArray();
        likeliest = IntStream.range(0, table.states())
                .map(state -> table.forecast(state).likeliest())
                .toArray();
        states = new int[timeline.size()];
        nanos = settings.inTime() ? nanosToMatches(timeline) : new long[0];
        SymbolHistory history = timeline.history();
        int[] current = starts(table);
        for (int step = 0; step < states.length; step++) {
            if (timeline.isEvent(step)) {
                current[history.episode(step)] = table.next(current[history.episode(step)], history.symbol(step));
            }
            states[step] = current[history.episode(step)];
        }
    }

    public Timeline timeline() {
        return timeline;
    }

    /** Of the forecast after an event. */
    public double probability(int step) {
        return probabilities[states[step]];
    }

    /** The likeliest wait after an event; 0 where there is none. */
    public int likeliest(int step) {
        return likeliest[states[step]];
    }

    /** Whether a match came within the forecast's window. */
    public boolean cameTrue(int step) {
        return settings.inTime()
                ? timeline.waitAfter(step) != Timeline.NO_MATCH && nanos[step] <= settings.withinNanos()
                : timeline.matchesWithin(step, settings.within());
    }

    /** Whether the step has a forecast whose window does not run off the end of the data. */
    public boolean judged(int step) {
        if (!settings.inTime()) {
            return timeline.isEvent(step) && timeline.reaches(step, settings.within());
        }
        SymbolHistory history = timeline.history();
        return timeline.isEvent(step)
                && (timeline.ends(step)
                        || StepTimes.between(history.time(step), history.knownUntil(history.episode(step)))
                                >= settings.withinNanos());
    }

    /** Until the next match, which must exist: in seconds if the forecasts are in time, and else in events. */
    public double trueWait(int step) {
        return settings.inTime() ? nanos[step] / 1e9 : timeline.waitAfter(step);
    }

    public Ranking ranking(Band band) {
        BitSet counted = band.states(timeline.course().dfa());
        long[] trues = new long[probabilities.length];
        long[] falses = new long[probabilities.length];
        for (int step = 0; step < states.length; step++) {
            if (counted.get(timeline.state(step)) && judged(step)) {
                (cameTrue(step) ? trues : falses)[states[step]]++;
            }
        }
        return new Ranking(IntStream.range(0, trues.length)
                .mapToObj(state -> new Ranking.Level(probabilities[state], trues[state], falses[state])));
    }

    /** For each distance of the plan, nearest first. An event is a checkpoint for its episode's next match alone. */
    List<WaitErrors> errors(StateTable table, EvaluationPlan plan) {
        BitSet counted = plan.band().states(timeline.course().dfa());
        WaitErrors[] errors = new WaitErrors[plan.furthest() - plan.nearest() + 1];
        Arrays.fill(errors, WaitErrors.NONE);
        for (int step = 0; step < states.length; step++) {
            int wait = timeline.waitAfter(step);
            if (wait >= plan.nearest() && wait <= plan.furthest() && counted.get(timeline.state(step))) {
                errors[wait - plan.nearest()] = errors[wait - plan.nearest()].plus(
                        WaitErrors.of(table.forecast(states[step]), trueWait(step), settings));
            }
        }
        return List.of(errors);
    }

    /** The bits that an event's symbol cost on average, given that an event came and not the episode's end. */
    double logLoss(Forecaster forecaster) {
        SymbolHistory history = timeline.history();
        Chain chain = forecaster.chain();
        int[] current = starts(forecaster.table());
        double nats = 0;
        for (int step = 0; step < states.length; step++) {
            int before = current[history.episode(step)];
            if (timeline.isEvent(step)) {
                nats -= Math.log(chain.distribution(before)[history.symbol(step)] / (1 - chain.ending(before)));
            }
            current[history.episode(step)] = states[step];
        }
        return nats / timeline.events() / Math.log(2);
    }

    private int[] starts(StateTable table) {
        return IntStream.range(0, timeline.history().episodes())
                .map(episode -> table.start(timeline.history().key(episode)))
                .toArray();
    }

    private static long[] nanosToMatches(Timeline timeline) {
        SymbolHistory history = timeline.history();
        long[] nanos = new long[timeline.size()];
        long[] matchTimes = new long[history.episodes()];
        for (int step = nanos.length - 1; step >= 0; step--) {
            int episode = history.episode(step);
            nanos[step] =
                    timeline.matchesOnClosing(step) ? 0 : StepTimes.between(history.time(step), matchTimes[episode]);
            if (timeline.matchesAt(step) || timeline.matchesOnClosing(step)) {
                matchTimes[episode] = history.time(step);
            }
        }
        return nanos;
    }
}
