package dev.cef.domain.monitor;

import dev.cef.domain.forecast.ForecastWindow;
import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Hears every forecast and match of one engine, by the slots of its keys. It keeps each key's latest probability, and for a
 * {@link TrackSample} of keys their latest forecasts, which it judges as {@code cef evaluate} does: once the window has passed, or
 * the episode has ended.
 */
public final class KeyMonitor {
    private static final int VERSION = 1;
    private static final int LEAST_BETWEEN_SWEEPS = 4096;

    /** The recent forecasts are the last so many, and up to as many again. */
    private static final int RECENT = 10_000;

    /** A forecast that was made. */
    public record Said(long index, long time, double probability) {}

    private final ForecastWindow window;
    private final double threshold;
    private final TrackSample sample;

    /** By slot: 1 more than the latest probability, so that 0 is a slot without one. */
    private double[] risks = {};

    private OutcomeTally total = new OutcomeTally();

    /** Copies of the total: as it was two stretches of {@link #RECENT} ago, one ago, and at {@link #mark}. */
    private OutcomeTally older = new OutcomeTally();

    private OutcomeTally old = new OutcomeTally();
    private OutcomeTally marked = new OutcomeTally();
    private int untilSweep = LEAST_BETWEEN_SWEEPS;

    /** {@code budget} is in bytes. */
    public KeyMonitor(ForecastSettings settings, long budget) {
        window = ForecastWindow.of(settings);
        threshold = settings.threshold();
        sample = new TrackSample(budget);
    }

    /** A forecast at an event, which may have completed a match, or in a silence. */
    public void forecast(int slot, String key, long index, long time, double probability, boolean matched) {
        setRisk(slot, probability);
        untilSweep--;
        ForecastTrack track = sample.find(slot);
        if (track == null) {
            track = sample.admit(key, slot, probability >= threshold / 2);
        } else if (!track.scored && probability < threshold / 4) {
            sample.drop(slot);
            return;
        }
        if (track == null) {
            return;
        }
        if (matched) {
            match(slot, index, time);
        }
        if (window.inTime()) {
            track.judge(index, before(time) - 1, threshold, total);
        } else {
            track.judge(index - window.steps(), Long.MAX_VALUE, threshold, total);
        }
        long grown = track.add(index, time, probability);
        if (grown > 0) {
            sample.grew(track, grown);
        }
    }

    /** One that no event completed counts as the episode's next step. */
    public void match(int slot, long index, long time) {
        ForecastTrack track = sample.find(slot);
        if (track != null) {
            if (window.inTime()) {
                track.judge(index, before(time) - 1, threshold, total);
            }
            track.match(index, time, threshold, total);
        }
    }

    /** After any match that the end completed. */
    public void end(int slot) {
        ForecastTrack track = sample.find(slot);
        if (track != null) {
            track.judge(Long.MAX_VALUE, Long.MAX_VALUE, threshold, total);
        }
        forget(slot);
    }

    public void forget(int slot) {
        sample.drop(slot);
        if (slot < risks.length) {
            risks[slot] = 0;
        }
    }

    public void forgetAll() {
        IntStream.range(0, risks.length).forEach(this::forget);
    }

    public void setRisk(int slot, double probability) {
        if (slot >= risks.length) {
            risks = Arrays.copyOf(risks, slot + slot / 2 + 1);
        }
        risks[slot] = 1 + probability;
    }

    /** Between batches. Now and then it judges the forecasts of silent keys, at a cost that is spread over the forecasts since. */
    public void sweep(long now) {
        if (untilSweep > 0) {
            return;
        }
        sample.tidy();
        untilSweep = Math.max(LEAST_BETWEEN_SWEEPS, sample.size());
        if (window.inTime()) {
            sample.tracks().forEach(track -> track.judge(Long.MAX_VALUE, before(now) - 1, threshold, total));
        }
        if (total.scored() >= old.scored() + RECENT) {
            older = old;
            old = total.copy();
        }
    }

    /** The slots of the highest probabilities, the highest first. One pass over all slots. */
    public int[] riskiest(int most) {
        Comparator<Integer> rising =
                Comparator.<Integer>comparingDouble(slot -> risks[slot]).thenComparing(Comparator.reverseOrder());
        PriorityQueue<Integer> best = new PriorityQueue<>(rising);
        double least = 0;
        for (int slot = 0; slot < risks.length; slot++) {
            if (risks[slot] > least) {
                best.add(slot);
                if (best.size() > most) {
                    best.remove();
                    least = best.isEmpty() ? Double.POSITIVE_INFINITY : risks[best.element()];
                }
            }
        }
        return best.stream().sorted(rising.reversed()).mapToInt(slot -> slot).toArray();
    }

    /** How many keys' latest probability reaches the threshold. */
    public long atRisk() {
        int count = 0;
        for (double risk : risks) {
            count += risk >= 1 + threshold ? 1 : 0;
        }
        return count;
    }

    /** Oldest first; none for a key that is not followed. */
    public List<Said> latest(int slot) {
        ForecastTrack track = sample.find(slot);
        return track == null ? List.of() : track.latest();
    }

    /** As of the last {@link #sweep}, for silent keys. It is not to be kept. */
    public OutcomeTally total() {
        return total;
    }

    /** With every forecast whose window has passed by this time of the stream. */
    public OutcomeTally totalAt(long now) {
        OutcomeTally all = total.copy();
        if (window.inTime()) {
            sample.tracks().forEach(track -> track.count(Long.MAX_VALUE, before(now), threshold, all));
        }
        return all;
    }

    public OutcomeTally recent() {
        return total.since(older);
    }

    /** Remembers the total, so that what follows can be told apart. */
    public void mark(long now) {
        marked = totalAt(now);
    }

    public OutcomeTally marked() {
        return marked;
    }

    /** The share of the keys that are scored. */
    public double sampledShare() {
        return Math.scalb(1.0, -sample.halvings());
    }

    public long bytes() {
        return sample.bytes() + (long) Double.BYTES * risks.length;
    }

    /** In pieces for {@link #restore}: the sums, and then each track. */
    public void save(Consumer<byte[]> pieces) {
        Packer out = new Packer().count(VERSION).text(null).count(sample.halvings());
        Stream.of(total, older, old, marked).forEach(tally -> tally.write(out));
        pieces.accept(out.take());
        sample.tracks().forEach(track -> {
            track.write(out.count(VERSION).text(track.key).count(track.scored ? 1 : 0));
            pieces.accept(out.take());
        });
    }

    /**
     * Takes one piece, once the episodes are there.
     *
     * @param slots gives a key's slot, or a negative number if it has no episode
     * @param withScore false for another model's, of which only what is shown is kept
     */
    public void restore(byte[] piece, ToIntFunction<String> slots, boolean withScore) {
        Unpacker in = new Unpacker(piece);
        if (in.count() != VERSION) {
            throw new IllegalArgumentException("the live score was saved by a later release");
        }
        String key = in.text();
        if (key == null) {
            sample.setHalvings(in.below(Integer.SIZE));
            if (withScore) {
                total = OutcomeTally.read(in);
                older = OutcomeTally.read(in);
                old = OutcomeTally.read(in);
                marked = OutcomeTally.read(in);
            }
        } else if (slots.applyAsInt(key) >= 0) {
            ForecastTrack track = new ForecastTrack(key, slots.applyAsInt(key), in.count() == 1);
            track.read(in);
            if (!withScore) {
                track.dropPending();
            }
            sample.put(track);
        }
    }

    /** One window earlier, but never so early that 1 cannot be taken from it. */
    private long before(long time) {
        return Math.max(time, Long.MIN_VALUE + 1 + window.nanos()) - window.nanos();
    }
}
