package dev.cef.domain.engine;

import dev.cef.domain.matching.pipeline.Episodes;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds the episodes that have changed since it last looked, a few at a time, so that they can be copied while the engine
 * runs on between the calls. At first all have. After a whole pass with no event between its calls, the copy is exact.
 *
 * <p>It costs the engine's step nothing: it remembers each slot's key object, and a hash of what every event and wake-up changes.
 */
public final class EpisodeScan {
    private static final long MIX = 0x9E3779B97F4A7C15L;

    private final Episodes episodes;
    private @Nullable String[] keys = {};
    private long[] marks = {};
    private int next;

    EpisodeScan(Episodes episodes) {
        this.episodes = episodes;
    }

    /** Goes on with the pass, and gives at most about so many keys whose episodes began, changed or ended. True if the pass is complete. */
    @SuppressWarnings("ReferenceEquality") // An episode that began anew has another object as its key.
    public boolean next(int most, Consumer<String> changed) {
        if (keys.length < episodes.slotCount()) {
            keys = Arrays.copyOf(keys, episodes.slotCount() + episodes.slotCount() / 8);
            marks = Arrays.copyOf(marks, keys.length);
        }
        for (int found = 0; next < episodes.slotCount() && found < most; next++) {
            String before = keys[next];
            String now = episodes.isOpen(next) ? episodes.key(next) : null;
            long mark = now == null ? 0 : mark(next);
            if (before != now || marks[next] != mark) {
                keys[next] = now;
                marks[next] = mark;
                found++;
                if (before != null && before != now) {
                    changed.accept(before);
                }
                if (now != null) {
                    changed.accept(now);
                }
            }
        }
        boolean complete = next == episodes.slotCount();
        next = complete ? 0 : next;
        return complete;
    }

    private long mark(int slot) {
        return ((episodes.index(slot) * MIX + episodes.latest(slot)) * MIX + episodes.state(slot)) * MIX
                + episodes.wakes().time(slot);
    }
}
