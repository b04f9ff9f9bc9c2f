package dev.cef.domain.learning.features;

import dev.cef.domain.language.syntax.AutoFeatures;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pattern.Ending;
import dev.cef.domain.matching.pattern.TimeWindow;
import dev.cef.domain.matching.pipeline.Progress;
import java.time.Instant;
import java.time.zone.ZoneRules;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a key stands in its pattern and in time: the matcher's own features, and the waits that the pattern rules out. */
public final class Standing {
    static final List<FeatureName> NAMES = Stream.of(
                    "steps to a match",
                    "place in the pattern",
                    "count(true)",
                    "age()",
                    "left in the window",
                    "seconds to the time-out",
                    "seconds to the deadline",
                    "seconds to the gap's end",
                    "seconds of silence",
                    "hour(time)",
                    "weekday(time)")
            .map(FeatureName::of)
            .toList();

    /** The {@link #earliest} wait where no match can come. */
    public static final long NEVER = Long.MAX_VALUE;

    private final Ending ending;
    private final boolean timed;
    private final boolean windowInTime;
    private final long window;
    private final boolean byEvent;
    private final boolean byEnd;
    private final boolean byTimeout;

    /** Null unless training found the hour as a feature. It is worked out here, since it moves on while a key is silent. */
    private final @Nullable ZoneRules clock;

    Standing(CompiledPattern pattern) {
        ending = pattern.ending();
        timed = pattern.time() != null;
        TimeWindow span = pattern.matching().window();
        windowInTime = span != null;
        window = span == null ? 0 : span.nanos();
        byEvent = pattern.hasTable()
                ? IntStream.range(0, pattern.dfa().states()).anyMatch(pattern.dfa()::matches)
                : IntStream.range(0, pattern.partialPlan().positions().size())
                        .anyMatch(pattern.partialPlan().positions()::matches);
        byEnd = pattern.usesEnd();
        byTimeout = pattern.timesOut();
        clock = IntStream.range(0, pattern.features().size()).anyMatch(feature -> isClock(pattern, feature))
                ? pattern.definition().zone().getRules()
                : null;
    }

    /** Whether one of the pattern's features is the hour or the weekday, as training adds them. */
    static boolean isClock(CompiledPattern pattern, int feature) {
        return pattern.features().get(feature).isPlainNumber()
                && AutoFeatures.isFound(pattern.definition().features().get(feature));
    }

    /**
     * The shortest wait for a match that the pattern allows, in steps or in nanoseconds. It is {@link #NEVER} too at an event
     * that ends its episode, after which nothing is left to forecast.
     */
    public long earliest(KeyMoment at, boolean inTime) {
        Progress progress = at.progress();
        if (progress.steps == Integer.MAX_VALUE || at.closed()) {
            return NEVER;
        } else if (!inTime) {
            return progress.steps;
        } else if (byEvent || (byEnd && (ending.until() != null || !ending.byTime()))) {
            return 0;
        }
        return Math.min(due(at), byTimeout ? window : NEVER);
    }

    /** The nanoseconds until a match comes if no event does; {@link #NEVER} if none is due, or if events complete matches too. */
    public long due(KeyMoment at) {
        long end = byEvent
                ? NEVER
                : Math.min(
                        at.progress().timeout,
                        byEnd ? Math.min(deadline(at), Ending.after(at.latest(), ending.gap())) : NEVER);
        return end == NEVER ? NEVER : Math.max(0, end - at.time());
    }

    private long deadline(KeyMoment at) {
        return Ending.after(at.episodes().first(at.slot()), ending.deadline());
    }

    void write(KeyMoment at, long start, double[] out, int first) {
        long time = at.time();
        long latest = at.latest();
        Progress progress = at.progress();
        int to = first;
        out[to++] = progress.steps;
        out[to++] = progress.place;
        out[to++] = (double) at.index();
        out[to++] = timed ? Series.seconds(start, time) : Double.NaN;
        out[to++] = windowInTime || progress.windowEnd == NEVER
                ? until(time, progress.windowEnd)
                : (double) (progress.windowEnd - at.index());
        out[to++] = until(time, progress.timeout);
        out[to++] = until(time, deadline(at));
        out[to++] = until(time, Ending.after(latest, ending.gap()));
        out[to++] = timed ? Series.seconds(latest, time) : Double.NaN;
        long local = Math.floorDiv(time, 1_000_000_000L);
        if (clock != null) {
            local += clock.getOffset(clock.isFixedOffset() ? Instant.EPOCH : Instant.ofEpochSecond(local))
                    .getTotalSeconds();
        }
        out[to++] = clock == null ? Double.NaN : Math.floorMod(local, 86_400) / 3_600.0;
        // 1 January 1970 was a Thursday.
        out[to] = clock == null ? Double.NaN : Math.floorMod(Math.floorDiv(local, 86_400) + 3, 7) + 1;
    }

    private static double until(long time, long end) {
        return end == NEVER ? Double.NaN : Series.seconds(time, end);
    }
}
