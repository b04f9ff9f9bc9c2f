package dev.cef.domain.monitor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The keys whose forecasts are followed, within a budget of memory. While all fit, all are. Beyond that a hash of the key picks a
 * half, a quarter and so on, which no outcome can sway. Other keys that are at risk are followed only to be shown, as far as a
 * further quarter of the budget goes.
 */
final class TrackSample {
    private static final int MOST_HALVINGS = 30;

    private final long budget;

    /** With those that were dropped since the last {@link #tidy}. */
    private final List<ForecastTrack> all = new ArrayList<>();

    private @Nullable ForecastTrack[] bySlot = {};
    private long scoredBytes;
    private long shownBytes;
    private int halvings;

    TrackSample(long budget) {
        this.budget = budget;
    }

    long bytes() {
        return scoredBytes + shownBytes + (long) Integer.BYTES * bySlot.length;
    }

    int halvings() {
        return halvings;
    }

    void setHalvings(int count) {
        halvings = Math.min(MOST_HALVINGS, count);
    }

    int size() {
        return all.size();
    }

    Stream<ForecastTrack> tracks() {
        return all.stream().filter(track -> find(track.slot) == track);
    }

    @Nullable
    ForecastTrack find(int slot) {
        return slot < bySlot.length ? bySlot[slot] : null;
    }

    /** For a key that has no track: a new one, or null if it is not to be followed. */
    @Nullable
    ForecastTrack admit(String key, int slot, boolean atRisk) {
        boolean scored = isSampled(key) && scoredBytes <= budget;
        return scored || (atRisk && shownBytes < budget / 4) ? put(new ForecastTrack(key, slot, scored)) : null;
    }

    ForecastTrack put(ForecastTrack track) {
        drop(track.slot);
        if (track.slot >= bySlot.length) {
            bySlot = Arrays.copyOf(bySlot, track.slot + track.slot / 2 + 1);
        }
        bySlot[track.slot] = track;
        all.add(track);
        grew(track, track.bytes());
        return track;
    }

    void grew(ForecastTrack track, long bytes) {
        scoredBytes += track.scored ? bytes : 0;
        shownBytes += track.scored ? 0 : bytes;
        while (scoredBytes > budget && bytes > 0 && halvings < MOST_HALVINGS) {
            halvings++;
            tracks().filter(each -> each.scored && !isSampled(each.key)).forEach(each -> drop(each.slot));
            all.removeIf(each -> find(each.slot) != each);
        }
    }

    void drop(int slot) {
        ForecastTrack track = find(slot);
        if (track != null) {
            bySlot[slot] = null;
            grew(track, -track.bytes());
        }
    }

    /** Forgets the dropped tracks, and widens the sample if it has much room. */
    void tidy() {
        all.removeIf(track -> find(track.slot) != track);
        halvings -= halvings > 0 && scoredBytes < budget / 8 ? 1 : 0;
    }

    private boolean isSampled(String key) {
        return Long.numberOfLeadingZeros((key.hashCode() + 1L) * 0x9E3779B97F4A7C15L) >= halvings;
    }
}
