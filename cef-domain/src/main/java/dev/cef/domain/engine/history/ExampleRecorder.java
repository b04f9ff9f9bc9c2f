package dev.cef.domain.engine.history;

import dev.cef.domain.engine.Engine;
import dev.cef.domain.engine.MomentObserver;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.forecast.ForecastWindow;
import dev.cef.domain.learning.boosted.Examples;
import dev.cef.domain.learning.boosted.Horizons;
import dev.cef.domain.learning.boosted.Keys;
import dev.cef.domain.learning.features.FeatureSet;
import dev.cef.domain.learning.features.FeatureTracker;
import dev.cef.domain.learning.features.KeyMoment;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pipeline.Episodes;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;

/**
 * Makes the rows that boosted trees learn from. Of a long history it takes a sample, in which the moments before a match
 * have up to half of the room, and each row weighs as much as those that it stands for.
 */
final class ExampleRecorder {
    private static final int MOST_ROWS = 200_000;
    private static final int MOST_VALUES = 16_000_000;

    private final CompiledPattern pattern;
    private final FeatureSet features;
    private final Horizons horizons;
    private final ForecastWindow[] windows;
    private final Random random;

    /** The shares that are taken of the moments that no match followed within the main horizon, and of the others. */
    private final double[] rates = new double[2];

    private final int[][] keys;
    private final byte[][] outcomes;
    private final float[] weights;
    private int rows;

    ExampleRecorder(CompiledPattern pattern, FeatureSet features, Horizons horizons, List<Outcomes> histories) {
        this.pattern = pattern;
        this.features = features;
        this.horizons = horizons;
        windows = IntStream.range(0, horizons.places().length)
                .mapToObj(horizons::window)
                .toArray(ForecastWindow[]::new);
        random = new Random(pattern.definition().model().seed());
        double[] counts = new double[2];
        histories.forEach(history -> IntStream.range(0, history.size())
                .filter(step -> history.judged(step, windows[0]))
                .forEach(step -> counts[kind(history, step)]++));
        double room = Math.min(
                counts[0] + counts[1],
                Math.min(MOST_ROWS, MOST_VALUES / features.names().size()));
        double forMatches = Math.min(counts[1], Math.max(room / 2, room - counts[0]));
        rates[0] = (room - forMatches) / counts[0];
        rates[1] = forMatches / counts[1];
        // Chance may take a few more than its share.
        int capacity = (int) Math.min(counts[0] + counts[1], room + 4 * Math.sqrt(room));
        keys = new int[features.names().size()][capacity];
        outcomes = new byte[windows.length][capacity];
        weights = new float[capacity];
    }

    void record(EventSource events, Outcomes history) {
        FeatureTracker tracker = new FeatureTracker(features);
        IntSupplier steps = history.forecasts();
        Engine engine = Engine.observing(pattern, pattern.featureTerms(), new MomentObserver() {
            @Override
            public void observe(KeyMoment at) {
                if (at.row() >= 0) {
                    tracker.add(at);
                }
                offer(at, tracker, history, steps.getAsInt());
            }

            @Override
            public void timedOut(Episodes episodes, int slot, long time) {
                tracker.addMatch(episodes, slot, time);
            }

            @Override
            public int margins() {
                return features.margins();
            }
        });
        events.read(engine.schema(), engine);
    }

    Examples examples() {
        BitSet unordered = new BitSet();
        for (int feature = 0; feature < keys.length; feature++) {
            keys[feature] = Arrays.copyOf(keys[feature], rows);
            unordered.set(feature, !features.names().get(feature).labels().isEmpty());
        }
        return new Examples(keys, unordered, outcomes, Arrays.copyOf(weights, rows));
    }

    private void offer(KeyMoment at, FeatureTracker tracker, Outcomes history, int step) {
        int earliest = horizons.placeOf(features.standing().earliest(at, horizons.cell() > 0));
        double rate = rates[kind(history, step)];
        if (earliest > horizons.last()
                || !history.judged(step, windows[0])
                || random.nextDouble() >= rate
                || rows == weights.length) {
            return;
        }
        for (int horizon = 0; horizon < windows.length; horizon++) {
            outcomes[horizon][rows] = horizons.places()[horizon] < earliest || !history.judged(step, windows[horizon])
                    ? Examples.UNKNOWN
                    : history.cameTrue(step, windows[horizon]) ? Examples.MATCH : Examples.NO_MATCH;
        }
        double[] values = tracker.values(at);
        for (int feature = 0; feature < values.length; feature++) {
            keys[feature][rows] = Keys.of(values[feature]);
        }
        weights[rows++] = (float) (1 / rate);
    }

    private int kind(Outcomes history, int step) {
        return history.cameTrue(step, windows[horizons.main()]) ? 1 : 0;
    }
}
