package dev.cef.domain.evaluation;

import dev.cef.domain.engine.Engine;
import dev.cef.domain.engine.history.Outcomes;
import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.forecast.ForecastWindow;
import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.port.Moment;
import dev.cef.domain.port.ResultSink;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The forecasts that a model made over held-out events, beside what then happened. */
public final class Replay {
    private final Outcomes outcomes;
    private final ForecastSettings settings;
    private final ForecastWindow window;

    /** By step. Waits are in seconds if the forecasts are in time, and else in events; NaN where a forecast has none. */
    private final double[] probabilities;

    private final double[] likeliest;
    private final double[] starts;
    private final double[] ends;

    private Replay(Outcomes outcomes, ForecastSettings settings) {
        this.outcomes = outcomes;
        this.settings = settings;
        window = ForecastWindow.of(settings);
        probabilities = new double[outcomes.size()];
        likeliest = new double[outcomes.size()];
        Arrays.fill(likeliest, Double.NaN);
        starts = likeliest.clone();
        ends = likeliest.clone();
    }

    /** Runs the engine over the fold's events. */
    public static Replay of(Forecaster forecaster, Fold fold) {
        Replay replay = new Replay(fold.heldOut(), forecaster.model().pattern().forecast());
        IntSupplier steps = fold.heldOut().forecasts();
        Engine engine = Engine.replaying(forecaster, new ResultSink() {
            private int step;

            @Override
            public void match(Moment at) {}

            @Override
            public boolean wantsForecast(boolean wasPositive, boolean positive) {
                step = steps.getAsInt();
                return step >= 0;
            }

            @Override
            public void forecast(Moment at, Forecast forecast) {
                replay.keep(step, forecast);
            }
        });
        fold.replayed().read(engine.schema(), engine);
        return replay;
    }

    /**
     * A baseline for any pattern, which knows only how far that has got: the share of true forecasts at each distance from a
     * match. It is counted on the held-out events themselves, which flatters it a little.
     */
    static Replay ofDistances(Outcomes outcomes, ForecastSettings settings) {
        Replay replay = new Replay(outcomes, settings);
        Map<Double, Double> shares = IntStream.range(0, outcomes.size())
                .filter(replay::judged)
                .boxed()
                .collect(Collectors.groupingBy(
                        outcomes::distance, Collectors.averagingInt(step -> replay.cameTrue(step) ? 1 : 0)));
        Arrays.setAll(replay.probabilities, step -> shares.getOrDefault(outcomes.distance(step), 0.0));
        return replay;
    }

    public Outcomes outcomes() {
        return outcomes;
    }

    /** For a step that has a forecast. */
    public double probability(int step) {
        return probabilities[step];
    }

    /** In the unit of {@link #trueWait}; the horizon where no match was foreseen. */
    public double likeliest(int step) {
        return !Double.isNaN(likeliest[step])
                ? likeliest[step]
                : window.inTime() ? settings.horizonNanos() / 1e9 : settings.horizon();
    }

    public boolean cameTrue(int step) {
        return outcomes.cameTrue(step, window);
    }

    /** Whether the step has a forecast whose window does not run off the end of the data. */
    public boolean judged(int step) {
        return outcomes.judged(step, window);
    }

    /** Until the next match, which must exist: in seconds if the forecasts are in time, and else in events. */
    public double trueWait(int step) {
        return window.inTime() ? outcomes.nanosToMatch(step) / 1e9 : outcomes.waitAfter(step);
    }

    public Ranking ranking(Band band) {
        Map<Double, long[]> counts = new HashMap<>();
        for (int step = 0; step < outcomes.size(); step++) {
            if (band.has(outcomes, step) && judged(step)) {
                counts.computeIfAbsent(probability(step), fresh -> new long[2])[cameTrue(step) ? 0 : 1]++;
            }
        }
        return new Ranking(counts.entrySet().stream()
                .map(level -> new Ranking.Level(level.getKey(), level.getValue()[0], level.getValue()[1])));
    }

    /** For each distance of the plan, nearest first. */
    List<WaitErrors> errors(EvaluationPlan plan) {
        WaitErrors[] errors = new WaitErrors[plan.furthest() - plan.nearest() + 1];
        Arrays.fill(errors, WaitErrors.NONE);
        for (int step = 0; step < outcomes.size(); step++) {
            if (isCheckpoint(step, plan)) {
                errors[outcomes.waitAfter(step) - plan.nearest()] =
                        errors[outcomes.waitAfter(step) - plan.nearest()].plus(error(step));
            }
        }
        return List.of(errors);
    }

    /** An event is a checkpoint for its episode's next match alone. */
    boolean isCheckpoint(int step, EvaluationPlan plan) {
        int wait = outcomes.waitAfter(step);
        return outcomes.isEvent(step)
                && wait >= plan.nearest()
                && wait <= plan.furthest()
                && plan.band().has(outcomes, step);
    }

    WaitErrors error(int step) {
        return WaitErrors.of(likeliest(step), starts[step], ends[step], trueWait(step), settings.confidence());
    }

    private void keep(int step, Forecast forecast) {
        int zero = forecast.inTime() ? 1 : 0;
        double unit = forecast.inTime() ? forecast.cellSeconds() : 1;
        Forecast.Interval interval = forecast.interval();
        probabilities[step] = forecast.probability();
        likeliest[step] = forecast.likeliest() == 0 ? Double.NaN : (forecast.likeliest() - zero) * unit;
        starts[step] = interval == null ? Double.NaN : (interval.start() - zero) * unit;
        ends[step] = interval == null ? Double.NaN : (interval.end() - zero) * unit;
    }
}
