package dev.cef.domain.engine;

import dev.cef.domain.forecast.ForecastWindow;
import dev.cef.domain.learning.features.KeyMoment;
import dev.cef.domain.matching.column.TermProgram;
import dev.cef.domain.matching.episode.KeyState;
import dev.cef.domain.matching.pattern.Ending;
import dev.cef.domain.matching.pipeline.Episodes;
import dev.cef.domain.packed.Fingerprint;
import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a key carries for a short while after its model has changed; most keys have none. It has two parts: memory of earlier
 * models that this one does not use, kept for a rollback; and the risk that the key had, held until this model has seen enough of it.
 */
final class KeyHandover implements KeyState {
    static final Owner OWNER =
            new Owner(Fingerprint.EMPTY.with("handover").value(), TermProgram.HANDOVER, KeyHandover::new);

    /** Memory that has missed more of the key's events than this would mislead. */
    private static final int MOST_MISSED = 8;

    /** Most features look back no further than so many events. */
    private static final int WARM_UP_EVENTS = 16;

    /** {@code index} is that of the last event that it saw. */
    private record Kept(long index, long[] cells) {}

    private final Map<Long, Kept> kept = new LinkedHashMap<>();

    /** The held probability, or 0. It lasts up to this index and this time, while a match is at most so many steps away. */
    private double risk;

    private long lastIndex;
    private long lastTime;
    private int steps;

    static @Nullable KeyHandover of(Episodes episodes, int slot) {
        return (KeyHandover) episodes.cells().object(slot, OWNER.index());
    }

    static KeyHandover open(Episodes episodes, int slot) {
        KeyHandover handover = of(episodes, slot);
        if (handover == null) {
            handover = new KeyHandover();
            episodes.cells().setObject(slot, OWNER.index(), handover);
        }
        return handover;
    }

    /** Drops what is too old. Gives what is left, if anything is. */
    static @Nullable KeyHandover tidied(Episodes episodes, int slot) {
        KeyHandover handover = of(episodes, slot);
        if (handover == null) {
            return null;
        }
        long index = episodes.index(slot);
        handover.kept.values().removeIf(memory -> index - memory.index() > MOST_MISSED);
        if (handover.kept.isEmpty() && (handover.risk == 0 || index > handover.lastIndex)) {
            episodes.cells().setObject(slot, OWNER.index(), null);
            return null;
        }
        return handover;
    }

    void keep(long fingerprint, long index, long[] cells) {
        kept.put(fingerprint, new Kept(index, cells));
    }

    /** Gives kept memory back, once; null if there is none. */
    long @Nullable [] take(long fingerprint) {
        Kept memory = kept.remove(fingerprint);
        return memory == null ? null : memory.cells();
    }

    /** Holds a forecast that was made at this moment. It never outlasts that forecast's own window. */
    void hold(double probability, KeyMoment at, ForecastWindow window) {
        risk = probability;
        lastIndex = at.index() + (window.inTime() ? WARM_UP_EVENTS : Math.min(WARM_UP_EVENTS, window.steps()));
        lastTime = window.inTime() ? Ending.after(at.time(), window.nanos()) : Long.MAX_VALUE;
        steps = at.progress().steps;
    }

    /** The least probability at this moment. An event that completes the match, or sets the pattern back, ends the hold. */
    double heldRisk(KeyMoment at) {
        boolean over = at.matched() || at.closed() || at.progress().steps > steps;
        if (over && at.row() >= 0) {
            release();
        }
        return over || at.index() > lastIndex || at.time() > lastTime ? 0 : risk;
    }

    void release() {
        risk = 0;
    }

    @Override
    public void write(Packer out) {
        out.number(risk).count(lastIndex).word(lastTime).count(steps).count(kept.size());
        kept.forEach((fingerprint, memory) -> {
            out.word(fingerprint).count(memory.index()).count(memory.cells().length);
            Arrays.stream(memory.cells()).forEach(out::count);
        });
    }

    @Override
    public void read(Unpacker in) {
        risk = in.number();
        lastIndex = in.count();
        lastTime = in.word();
        steps = (int) in.count();
        for (int left = in.size(); left > 0; left--) {
            long fingerprint = in.word();
            long index = in.count();
            long[] cells = new long[in.size()];
            Arrays.setAll(cells, cell -> in.count());
            keep(fingerprint, index, cells);
        }
    }
}
