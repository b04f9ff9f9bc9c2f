package dev.cef.application;

import dev.cef.domain.engine.history.Outcomes;
import dev.cef.domain.evaluation.Replay;
import dev.cef.domain.evaluation.Score;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A forecast on held-out events at which a key turned positive, and what came of it.
 *
 * @param time in nanoseconds since 1970
 * @param expectedWait the likeliest number of events until a match
 * @param trueWait the number of events until the match; null if the forecast did not come true
 */
public record AlertExample(
        String key,
        long time,
        double probability,
        int expectedWait,
        @Nullable Integer trueWait) {
    /** The earliest ones of the first held-out stretch, right or wrong. */
    public static List<AlertExample> first(int count, Score score, double threshold) {
        Replay replay = score.replays().get(0);
        Outcomes history = replay.outcomes();
        List<AlertExample> examples = new ArrayList<>();
        BitSet positive = new BitSet();
        for (int step = 0; step < history.size() && examples.size() < count; step++) {
            int episode = history.episode(step);
            boolean before = positive.get(episode);
            positive.set(episode, replay.judged(step) && replay.probability(step) >= threshold);
            if (positive.get(episode) && !before) {
                examples.add(new AlertExample(
                        history.key(step),
                        history.time(step),
                        replay.probability(step),
                        (int) replay.likeliest(step),
                        replay.cameTrue(step) ? history.waitAfter(step) : null));
            }
        }
        return examples;
    }
}
