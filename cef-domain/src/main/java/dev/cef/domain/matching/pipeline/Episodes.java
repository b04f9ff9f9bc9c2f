package dev.cef.domain.matching.pipeline;

import dev.cef.domain.matching.episode.Cells;
import dev.cef.domain.matching.episode.DueQueue;
import dev.cef.domain.matching.episode.KeyTable;
import dev.cef.domain.matching.episode.Region;
import dev.cef.domain.matching.episode.WakeQueue;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pattern.Ending;
import java.util.stream.IntStream;

/** The open episodes of one run: their slots, how many events each has had, and when each is due to end. */
public final class Episodes {
    public static final int NONE = KeyTable.ABSENT;

    /** What {@link #admit} gives for an event that is older than its episode's latest. */
    static final long LATE = 0;

    private static final int INDEX = 0;
    static final int STATE = 1;
    private static final int LATEST = 2;
    private static final int FIRST = 3;

    private final Ending ending;
    private final boolean timed;
    private final Cells cells;
    private final KeyTable keys;
    private final DueQueue due;
    private final WakeQueue wakes;

    Episodes(CompiledPattern pattern, Cells cells) {
        this.cells = cells;
        ending = pattern.ending();
        timed = pattern.time() != null;
        keys = new KeyTable(cells);
        due = new DueQueue(keys);
        wakes = new WakeQueue(keys);
    }

    /** How many cells of a slot this class uses. */
    public static int cellsFor(CompiledPattern pattern) {
        return pattern.ending().deadline() != Ending.NEVER
                ? FIRST + 1
                : pattern.time() != null ? LATEST + 1 : STATE + 1;
    }

    public int size() {
        return keys.size();
    }

    public boolean isOpen(int slot) {
        return keys.isLive(slot);
    }

    public long keyBytes() {
        return keys.keyBytes();
    }

    /** How many episodes have a gap or deadline before this time, counting no further than {@code most}. */
    public int endingBefore(long time, int most) {
        int count = 0;
        for (int slot = 0; slot < keys.slots() && count < most && due.firstTime() < time; slot++) {
            count += keys.isLive(slot) && dueAt(slot) < time ? 1 : 0;
        }
        return count;
    }

    public String key(int slot) {
        return keys.key(slot);
    }

    /** The index of the episode's latest event. */
    public long index(int slot) {
        return cells.get(slot, INDEX);
    }

    /** A word that is the stepper's own; 0 in a new episode. */
    public long state(int slot) {
        return cells.get(slot, STATE);
    }

    public void setState(int slot, long state) {
        cells.set(slot, STATE, state);
    }

    public Cells cells() {
        return cells;
    }

    /** When the stepper wants to be called for each slot without an event. */
    public WakeQueue wakes() {
        return wakes;
    }

    public int find(String key) {
        return keys.find(key);
    }

    /** See {@link KeyTable#findAll}. */
    int findAll(String[] wanted, int[] slots, int from, int to) {
        return keys.findAll(wanted, slots, from, to);
    }

    int open(String key, long time) {
        int slot = keys.add(key);
        start(slot, time);
        if (ending.byTime()) {
            due.add(slot, dueAt(slot));
        }
        return slot;
    }

    /** Opens an episode that was saved, in place of any that the key has. */
    public int reopen(String key, long index, long latest, long first) {
        if (find(key) != NONE) {
            forget(find(key));
        }
        int slot = keys.add(key);
        start(slot, first);
        touch(slot, latest);
        cells.set(slot, INDEX, index);
        if (ending.byTime()) {
            due.add(slot, dueAt(slot));
        }
        return slot;
    }

    /** What the deadline counts from; 0 where there is none. */
    public long first(int slot) {
        return ending.deadline() == Ending.NEVER ? 0 : cells.get(slot, FIRST);
    }

    /** Empties an episode but for its stages, which are still at work on an event. */
    void reset(int slot, Region afterStages) {
        cells.clear(slot, afterStages.first(), afterStages.spill());
        wakes.set(slot, WakeQueue.NEVER);
        cells.set(slot, INDEX, 0);
        cells.set(slot, STATE, 0);
    }

    void start(int slot, long time) {
        touch(slot, time);
        startDeadline(slot, time);
    }

    /** The deadline counts from here. */
    void startDeadline(int slot, long time) {
        if (ending.deadline() != Ending.NEVER) {
            cells.set(slot, FIRST, time);
        }
    }

    /** The time of the episode's latest event; {@code Long.MIN_VALUE} where the pattern has no time. */
    public long latest(int slot) {
        return timed ? cells.get(slot, LATEST) : Long.MIN_VALUE;
    }

    boolean isLate(int slot, long time) {
        return timed && time < cells.get(slot, LATEST);
    }

    void touch(int slot, long time) {
        if (timed) {
            cells.set(slot, LATEST, time);
        }
    }

    /** Gives the new event's index. */
    long count(int slot) {
        return ++cells.page(slot)[cells.row(slot) + INDEX];
    }

    /** {@link #isLate}, {@link #touch} and {@link #count} in one visit to the slot. Gives the index, or {@link #LATE}. */
    long admit(int slot, long time) {
        long[] page = cells.page(slot);
        int row = cells.row(slot);
        if (timed) {
            if (time < page[row + LATEST]) {
                return LATE;
            }
            page[row + LATEST] = time;
        }
        return ++page[row + INDEX];
    }

    /** No episode is {@link #overdue} up to this time, and none is to be woken. */
    long quietUntil() {
        return Math.min(due.firstTime(), wakes.firstTime());
    }

    /** Drops an episode without ending it. */
    public void forget(int slot) {
        if (ending.byTime()) {
            due.remove(slot);
        }
        wakes.set(slot, WakeQueue.NEVER);
        keys.remove(slot);
    }

    /** The first episode whose gap or deadline lies before this time, or {@link #NONE}. */
    int overdue(long now) {
        while (due.firstTime() < now) {
            long end = dueAt(due.firstSlot());
            if (end == due.firstTime()) {
                return due.firstSlot();
            }
            due.postponeFirst(end);
        }
        return NONE;
    }

    /** When the episode ends if no event comes; {@link Ending#NEVER} without a gap or deadline. */
    public long dueAt(int slot) {
        if (!ending.byTime()) {
            return Ending.NEVER;
        }
        long silent = Ending.after(cells.get(slot, LATEST), ending.gap());
        return ending.deadline() == Ending.NEVER
                ? silent
                : Math.min(silent, Ending.after(cells.get(slot, FIRST), ending.deadline()));
    }

    /** One more than the highest slot that has been used. */
    public int slotCount() {
        return keys.slots();
    }

    /** The slots of the open episodes. */
    public IntStream slots() {
        return IntStream.range(0, keys.slots()).filter(keys::isLive);
    }
}
