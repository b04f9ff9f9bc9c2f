package dev.cef.domain.evaluation;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.engine.Engine;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.forecast.ForecastWindow;
import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.learning.chain.Chain;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.learning.training.SymbolHistory;
import dev.cef.domain.learning.training.Timeline;
import dev.cef.domain.port.Emit;
import dev.cef.domain.port.Moment;
import dev.cef.domain.port.ResultSink;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The forecasts that the engine made over held-out events, beside what then happened. */
public final class Replay {
    private final Timeline timeline;
    private final ForecastSettings settings;
    private final ForecastWindow window;

    /** By step; null at the end of an episode. */
    private final @Nullable Forecast[] forecasts;

    /** Runs the engine over the events, whose steps the timeline has. */
    public Replay(Forecaster forecaster, EventSource events, Timeline timeline) {
        this.timeline = timeline;
        settings = forecaster.model().pattern().forecast();
        window = ForecastWindow.of(settings);
        forecasts = new Forecast[timeline.size()];
        Engine engine = Engine.forecasting(forecaster, Emit.ALL, List.of(), new ResultSink() {
            private int step;

            @Override
            public void match(Moment at) {}

            @Override
            public void forecast(Moment at, Forecast forecast) {
                while (!timeline.isEvent(step)) {
                    step++;
                }
                forecasts[step++] = forecast;
            }
        });
        events.read(engine.schema(), engine);
    }

    public Timeline timeline() {
        return timeline;
    }

    /** The one made at a step that is an event. */
    public Forecast forecast(int step) {
        return requireNonNull(forecasts[step]);
    }

    public double probability(int step) {
        return forecast(step).probability();
    }

    public boolean cameTrue(int step) {
        return timeline.cameTrue(step, window);
    }

    /** Whether the step has a forecast whose window does not run off the end of the data. */
    public boolean judged(int step) {
        return timeline.judged(step, window);
    }

    /** Until the next match, which must exist: in seconds if the forecasts are in time, and else in events. */
    public double trueWait(int step) {
        return window.inTime() ? timeline.nanosToMatch(step) / 1e9 : timeline.waitAfter(step);
    }

    public Ranking ranking(Band band) {
        BitSet counted = band.states(timeline.automaton().dfa());
        Map<Double, long[]> counts = new HashMap<>();
        for (int step = 0; step < forecasts.length; step++) {
            if (counted.get(timeline.state(step)) && judged(step)) {
                counts.computeIfAbsent(probability(step), fresh -> new long[2])[cameTrue(step) ? 0 : 1]++;
            }
        }
        return new Ranking(counts.entrySet().stream()
                .map(level -> new Ranking.Level(level.getKey(), level.getValue()[0], level.getValue()[1])));
    }

    /** For each distance of the plan, nearest first. An event is a checkpoint for its episode's next match alone. */
    List<WaitErrors> errors(EvaluationPlan plan) {
        BitSet counted = plan.band().states(timeline.automaton().dfa());
        WaitErrors[] errors = new WaitErrors[plan.furthest() - plan.nearest() + 1];
        Arrays.fill(errors, WaitErrors.NONE);
        for (int step = 0; step < forecasts.length; step++) {
            int wait = timeline.waitAfter(step);
            if (wait >= plan.nearest() && wait <= plan.furthest() && counted.get(timeline.state(step))) {
                errors[wait - plan.nearest()] =
                        errors[wait - plan.nearest()].plus(WaitErrors.of(forecast(step), trueWait(step), settings));
            }
        }
        return List.of(errors);
    }

    /** The bits that an event's symbol cost on average, given that an event came and not the episode's end. */
    double logLoss(Forecaster forecaster) {
        SymbolHistory history = timeline.history();
        Chain chain = forecaster.chain();
        int[] states = new int[history.episodes()];
        Arrays.setAll(states, episode -> forecaster.table().moves().start(history.key(episode)));
        double nats = 0;
        for (int step = 0; step < timeline.size(); step++) {
            if (timeline.isEvent(step)) {
                int before = states[history.episode(step)];
                nats -= Math.log(chain.distribution(before)[history.symbol(step)] / (1 - chain.ending(before)));
                states[history.episode(step)] = chain.next(before, history.symbol(step));
            }
        }
        return nats / timeline.events() / Math.log(2);
    }
}
