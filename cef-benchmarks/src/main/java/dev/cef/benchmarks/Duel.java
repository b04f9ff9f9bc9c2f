package dev.cef.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Two contenders that take short turns. A shared machine's speed drifts by a third within seconds, so a ratio is taken
 * between neighbouring turns, and never between two long runs.
 */
final class Duel {
    private static final Duration LEAST = Duration.ofSeconds(Long.getLong("cef.duel", 12));
    private static final int LEAST_ROUNDS = 7;

    private Duel() {}

    static Figures between(ContenderProcess ours, ContenderProcess theirs) throws IOException {
        List<Double> ourSpeeds = new ArrayList<>();
        List<Double> theirSpeeds = new ArrayList<>();
        List<Double> ratios = new ArrayList<>();
        long start = System.nanoTime();
        while (ratios.size() < LEAST_ROUNDS || Laps.within(LEAST, start)) {
            double our = ours.ask().get("speed");
            double their = theirs.ask().get("speed");
            ourSpeeds.add(our);
            theirSpeeds.add(their);
            ratios.add(our / their);
        }
        return new Figures(Map.of(
                "ours", Laps.quantile(ourSpeeds, 0.5),
                "theirs", Laps.quantile(theirSpeeds, 0.5),
                "ratio", Laps.quantile(ratios, 0.5),
                "low", Laps.quantile(ratios, 0.25),
                "high", Laps.quantile(ratios, 0.75),
                "rounds", (double) ratios.size()));
    }
}
