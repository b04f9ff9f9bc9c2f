package dev.cef.domain.evaluation;

import dev.cef.domain.engine.history.Outcomes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What someone who acts on alerts would have met at one threshold. An alert is an unbroken run of positive forecasts
 * in one episode, and a false alarm if none of them came true. A match is announced if a forecast for it did.
 *
 * @param leads at index n - 1, how many matches were first announced n events ahead
 * @param leadSeconds the mean lead of the announced matches; 0 where the pattern has no time
 */
public record AlertScore(
        double threshold, long matches, long alerts, long falseAlarms, List<Long> leads, double leadSeconds) {
    private static final byte QUIET = 0;
    private static final byte UNCONFIRMED = 1;
    private static final byte CONFIRMED = 2;

    /** One pass over the replays. Only forecasts within the band count. */
    public static AlertScore of(List<Replay> replays, Band band, double threshold) {
        Count count = new Count();
        replays.forEach(replay -> count.add(replay, band, threshold));
        long announced = count.leads.stream().mapToLong(matches -> matches).sum();
        return new AlertScore(
                threshold,
                replays.stream()
                        .mapToLong(replay -> replay.outcomes().matches())
                        .sum(),
                count.alerts,
                count.alerts - count.confirmed,
                List.copyOf(count.leads),
                count.seconds / announced);
    }

    public long announced() {
        return leads.stream().mapToLong(count -> count).sum();
    }

    /** In events, over the announced matches. */
    public double meanLead() {
        return IntStream.range(0, leads.size())
                        .mapToDouble(i -> (i + 1.0) * leads.get(i))
                        .sum()
                / announced();
    }

    private static final class Count {
        private final List<Long> leads = new ArrayList<>();
        private long alerts;
        private long confirmed;
        private double seconds;

        void add(Replay replay, Band band, double threshold) {
            Outcomes timeline = replay.outcomes();
            byte[] runs = new byte[timeline.episodes()];
            // For each episode, the step that announced its next match, plus 1.
            int[] announcers = new int[runs.length];
            for (int step = 0; step < timeline.size(); step++) {
                int episode = timeline.episode(step);
                if (timeline.matchesAt(step)) {
                    announce(timeline, announcers, step);
                }
                if (!timeline.isForecast(step)) {
                    continue;
                }
                boolean positive = band.has(timeline, step) && replay.probability(step) >= threshold;
                boolean right = positive && replay.cameTrue(step);
                if (!positive) {
                    runs[episode] = QUIET;
                } else if (runs[episode] != CONFIRMED && (right || replay.judged(step))) {
                    alerts += runs[episode] == QUIET ? 1 : 0;
                    confirmed += right ? 1 : 0;
                    runs[episode] = right ? CONFIRMED : UNCONFIRMED;
                }
                announcers[episode] = right && announcers[episode] == 0 ? step + 1 : announcers[episode];
            }
        }

        private void announce(Outcomes history, int[] announcers, int step) {
            int announcer = announcers[history.episode(step)] - 1;
            announcers[history.episode(step)] = 0;
            if (announcer >= 0) {
                int lead = history.waitAfter(announcer);
                leads.addAll(Collections.nCopies(Math.max(0, lead - leads.size()), 0L));
                leads.set(lead - 1, leads.get(lead - 1) + 1);
                seconds += ((double) history.time(step) - (double) history.time(announcer)) / 1e9;
            }
        }
    }
}
