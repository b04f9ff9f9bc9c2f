package dev.cef.domain.matching.pipeline;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.EventConsumer;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.LiveConsumer;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.condition.Truth;
import dev.cef.domain.matching.column.Computation;
import dev.cef.domain.matching.column.CurrentBatch;
import dev.cef.domain.matching.column.Preparation;
import dev.cef.domain.matching.column.Registers;
import dev.cef.domain.matching.column.TermProgram;
import dev.cef.domain.matching.episode.Cells;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pattern.Ending;
import dev.cef.domain.port.Moment;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes batches of events up to a {@link Stepper}: keys become slots, episodes start and end, stages run, and terms are
 * computed. The engine, training and {@code explain} differ only in their stepper, so they all see the same episodes.
 *
 * <p>The idea is to work on columns. A row is first admitted: it gets its key's slot and its index in the episode. Admitted
 * rows then wait, and go through each term's loop and the stepper together, since long loops are fast. They stop waiting
 * when the batch ends, when an episode is about to end, or when the time is so far on that one of them may have
 * set a wake-up which is now due.
 *
 * <p>What stays true:
 *
 * <ul>
 *   <li>The stepper sees each admitted event once, and events, wake-ups and ends of episodes in the order in which they happened.
 *   <li>No row is waiting when a slot is emptied, so a slot never changes its key under a row.
 *   <li>No event sets the stream's time back. An event that is older than its key's latest is rejected.
 *   <li>Results do not depend on where batches begin and end.
 * </ul>
 *
 * <p>After it has thrown, it must not be used again.
 */
public final class Pipeline implements EventConsumer {
    /** How many slots the stepper may tidy when the time moves without an event. */
    private static final int RECLAIMED_AT_ONCE = 1024;

    private final TermProgram program;
    private final Derivation derivation;
    private final EventBatch derived;
    private final long wakeDelay;
    private final boolean hasTimeWindow;
    private final Schema schema;
    private final Episodes episodes;
    private final Stepper stepper;
    private final @Nullable Term until;
    private final CurrentBatch rows;
    private final Computation computation;

    /** Where there are stages, what they emit is gathered here, and the caller's batch goes no further. */
    private final EventBatch prepared;

    private final @Nullable Preparation preparation;
    private long now = Long.MIN_VALUE;

    /** No waiting row can have set a wake-up that is due up to this time. */
    private long waitUntil = Ending.NEVER;

    private long timeBeforeRows = Long.MIN_VALUE;
    /** Whether the event at hand leaves the stream's time alone. */
    private boolean ahead;

    private long closingOrigin = Moment.NO_EVENT;
    private int stagedSlot;
    private boolean stagedEnded;

    /**
     * A pipeline that computes the pattern's conditions.
     *
     * @param more other terms to compute
     * @param copied the fields to carry along as text
     */
    public Pipeline(CompiledPattern pattern, List<Term> more, List<Text> copied, Stepper stepper) {
        this.stepper = stepper;
        until = pattern.ending().until();
        program = program(pattern, more, stepper.cells());
        schema = schema(pattern, program, copied);
        // The last spill is the stepper's.
        Cells cells = new Cells(program.cells(), program.spills() + 1, program.objects());
        derivation = new Derivation(pattern, schema);
        derived = new EventBatch(schema, derivation.isIdle() ? 0 : EventBatch.CAPACITY);
        wakeDelay = stepper.wakeDelay();
        hasTimeWindow = pattern.matching().window() != null;
        episodes = new Episodes(pattern, cells);
        prepared = new EventBatch(schema, pattern.stages().isEmpty() ? 0 : EventBatch.CAPACITY);
        rows = new CurrentBatch(prepared);
        computation = new Computation(program, cells, rows);
        preparation = pattern.stages().isEmpty() ? null : new Preparation(program, schema, cells, this::gather);
    }

    /** What a pipeline that is made with these arguments asks of events. */
    public static Schema schema(CompiledPattern pattern, List<Term> more, List<Text> copied) {
        return new Derivation(pattern, columns(pattern, more, copied)).given();
    }

    /** The same once fields are computed. */
    public static Schema columns(CompiledPattern pattern, List<Term> more, List<Text> copied) {
        return schema(pattern, program(pattern, more, 0), copied);
    }

    /** What it asks of events. */
    public Schema schema() {
        return derivation.given();
    }

    /** The columns of the batch in {@link #rows}. */
    public Schema columns() {
        return schema;
    }

    /** For a pattern with a window in time: the stream's time at a waiting row is this or the row's own, whichever is later. */
    public long timeBeforeRows() {
        return timeBeforeRows;
    }

    /** While an episode ends by {@code until}, the origin of the event that met it; else {@link Moment#NO_EVENT}. */
    public long closingOrigin() {
        return closingOrigin;
    }

    public Episodes episodes() {
        return episodes;
    }

    public CurrentBatch rows() {
        return rows;
    }

    public Registers registers() {
        return computation.registers();
    }

    /** The stream's time, which is the latest event time so far; {@code Long.MIN_VALUE} before the first event. */
    public long now() {
        return now;
    }

    @Override
    public void accept(EventBatch batch) {
        if (derivation.isIdle()) {
            acceptDerived(batch);
        } else {
            derivation.run(batch, derived, this::acceptDerived, time -> {
                if (!ahead && time > now) {
                    passTo(time);
                }
            });
        }
        stepper.reclaim(this, 1 + batch.size() / 8);
    }

    /** Moves the stream's time on without an event. */
    public void advanceTo(long time) {
        boolean moves = time > now;
        passTo(time);
        stepper.reclaim(this, moves ? RECLAIMED_AT_ONCE : 0);
    }

    /** Ends a key's episode, if it has one, at the stream's time. */
    @Override
    public void endEpisode(String key) {
        passTo(now);
        int slot = episodes.find(key);
        if (slot != Episodes.NONE) {
            end(slot, Math.max(now, episodes.latest(slot)));
        }
    }

    /** In the order of their keys. */
    @Override
    public void endEpisodes() {
        episodes.slots().mapToObj(episodes::key).sorted().toList().forEach(this::endEpisode);
    }

    /** See {@link LiveConsumer#acceptAhead}. */
    public void acceptAhead(EventBatch single) {
        passTo(now);
        ahead = true;
        accept(single);
        ahead = false;
    }

    /** Takes the time of a run whose episodes it has been given. That run has ended whatever was due. */
    public void resumeAt(long time) {
        setTimeBack(time);
        now = time;
    }

    /** See {@link LiveConsumer#setTimeBack}. */
    public void setTimeBack(long time) {
        now = Math.min(now, time);
        timeBeforeRows = Math.min(timeBeforeRows, time);
    }

    /** Forgets the stream's time and every episode, without ending any. */
    public void startOver() {
        for (int slot : episodes.slots().toArray()) {
            episodes.forget(slot);
        }
        now = Long.MIN_VALUE;
        timeBeforeRows = Long.MIN_VALUE;
    }

    public TermProgram program() {
        return program;
    }

    private void acceptDerived(EventBatch batch) {
        int slot = ahead && batch.size() > 0 ? episodes.find(batch.keys()[0]) : Episodes.NONE;
        if (slot != Episodes.NONE && episodes.dueAt(slot) < batch.times()[0]) {
            end(slot, episodes.dueAt(slot));
        } else if (slot != Episodes.NONE) {
            wakeUpTo(slot, batch.times()[0] - 1);
        }
        if (preparation == null) {
            acceptDirectly(batch);
        } else {
            acceptThrough(preparation, batch);
        }
    }

    /** Wakes and ends episodes in order of time. Where both are due at once, the wake-up comes first. */
    private void passTo(long time) {
        now = Math.max(now, time);
        while (true) {
            int slot = episodes.overdue(now);
            long wake = episodes.wakes().firstTime();
            if (wake < now && (slot == Episodes.NONE || wake <= episodes.dueAt(slot))) {
                stepper.wake(this, episodes.wakes().firstSlot(), wake);
            } else if (slot != Episodes.NONE) {
                end(slot, episodes.dueAt(slot));
            } else {
                return;
            }
        }
    }

    private void wakeUpTo(int slot, long time) {
        for (long wake = episodes.wakes().time(slot);
                wake <= time && wake != Ending.NEVER;
                wake = episodes.wakes().time(slot)) {
            stepper.wake(this, slot, wake);
        }
    }

    /** Whether the waiting rows must be stepped before an event of this time is admitted. */
    private boolean interrupts(long time) {
        return now > Math.min(waitUntil, episodes.wakes().firstTime())
                || (hasTimeWindow && time < now)
                || episodes.overdue(now) != Episodes.NONE;
    }

    private void passBefore(long time) {
        passTo(now);
        timeBeforeRows = time < now ? now : timeBeforeRows;
    }

    private void acceptDirectly(EventBatch batch) {
        computation.begin(batch);
        int waiting = 0;
        for (int row = admitPlain(batch, 0); row < batch.size(); row = admitPlain(batch, row + 1)) {
            String key = batch.keys()[row];
            long time = batch.times()[row];
            now = ahead ? now : Math.max(now, time);
            if (interrupts(time)) {
                waiting = stepRows(waiting, row);
                passBefore(time);
            }
            waitUntil = Math.min(waitUntil, Ending.after(time, wakeDelay));
            int known = episodes.find(key);
            int slot = known == Episodes.NONE ? episodes.open(key, time) : known;
            rows.slots()[row] = slot;
            rows.indexes()[row] = episodes.admit(slot, time);
            if (rows.indexes()[row] == Episodes.LATE) {
                waiting = stepRows(waiting, row) + 1;
                stepper.flush(this);
                batch.provenance().late(batch.origins()[row]);
            } else if (mayMeetUntil(row)) {
                waiting = stepRows(waiting, row + 1);
                if (meetsUntil(row)) {
                    close(slot, time, batch.origins()[row]);
                    episodes.forget(slot);
                }
            }
        }
        stepRows(waiting, batch.size());
        stepper.flush(this);
    }

    /**
     * Admits rows for as long as they only go on with open episodes, as nearly all do, and gives the first that may need
     * more. After such a row, keys are looked up in growing stretches, so that few are looked up in vain.
     */
    private int admitPlain(EventBatch batch, int from) {
        int row = from;
        for (int stretch = from == 0 ? batch.size() : 1; row < batch.size() && !ahead; stretch *= 4) {
            int to = Math.min(batch.size(), row + stretch);
            row = admitKnown(batch.times(), row, episodes.findAll(batch.keys(), rows.slots(), row, to));
            if (row < to) {
                break;
            }
        }
        return row;
    }

    /** Rows that have their slots, up to the first that is out of order or may end an episode. */
    private int admitKnown(long[] times, int from, int to) {
        int[] slots = rows.slots();
        long[] indexes = rows.indexes();
        waitUntil = from == to ? waitUntil : Math.min(waitUntil, Ending.after(times[from], wakeDelay));
        long quiet = Math.min(waitUntil, episodes.quietUntil());
        long latest = now;
        int row = from;
        for (; row < to; row++) {
            long time = times[row];
            long index = time < latest || time > quiet || mayMeetUntil(row)
                    ? Episodes.LATE
                    : episodes.admit(slots[row], time);
            if (index == Episodes.LATE) {
                break;
            }
            indexes[row] = index;
            latest = time;
        }
        now = latest;
        return row;
    }

    /** Gaps and deadlines go by the events that came in, less those that a stage threw away. */
    private void acceptThrough(Preparation stages, EventBatch batch) {
        prepared.setProvenance(batch.provenance());
        for (int row = 0; row < batch.size(); row++) {
            long time = batch.times()[row];
            now = ahead ? now : Math.max(now, time);
            if (interrupts(time)) {
                stepPrepared();
                passBefore(time);
            }
            int known = episodes.find(batch.keys()[row]);
            if (known != Episodes.NONE && episodes.isLate(known, time)) {
                stepPrepared();
                batch.provenance().late(batch.origins()[row]);
                continue;
            }
            stagedSlot = known == Episodes.NONE ? episodes.open(batch.keys()[row], time) : known;
            stagedEnded = false;
            boolean kept = stages.accept(batch, row, stagedSlot);
            if (episodes.index(stagedSlot) == 0 && (stagedEnded || (!kept && known == Episodes.NONE))) {
                episodes.forget(stagedSlot);
            } else if (kept) {
                episodes.touch(stagedSlot, time);
            }
        }
        stepPrepared();
    }

    private void gather(EventBatch drafts, int draft) {
        int row = prepared.size();
        long time = drafts.times()[draft];
        if (stagedEnded) {
            episodes.start(stagedSlot, time);
            stagedEnded = false;
        }
        waitUntil = Math.min(waitUntil, Ending.after(time, wakeDelay));
        prepared.copyRow(drafts, draft, row);
        prepared.setSize(row + 1);
        rows.slots()[row] = stagedSlot;
        rows.indexes()[row] = episodes.count(stagedSlot);
        if (until != null || prepared.size() == EventBatch.CAPACITY) {
            stepPrepared();
        }
        if (until != null && meetsUntil(row)) {
            close(stagedSlot, time, prepared.origins()[row]);
            episodes.reset(stagedSlot, program.afterStages());
            stagedEnded = true;
        }
    }

    private void stepPrepared() {
        if (prepared.size() > 0) {
            computation.begin(prepared);
            stepRows(0, prepared.size());
            stepper.flush(this);
            prepared.setSize(0);
        }
    }

    /** Takes admitted rows through the stateful terms and the stepper. Gives {@code to}, the first row that still waits. */
    private int stepRows(int from, int to) {
        waitUntil = Ending.NEVER;
        if (from < to) {
            computation.complete(from, to);
        }
        int start = from;
        while (start < to) {
            stepper.step(this, start, rows.afterOverLimit(start, to));
            start = rows.afterOverLimit(start, to);
            Limit limit = rows.takeOverLimit(start - 1);
            if (limit != null) {
                stepper.flush(this);
                endOverLimit(start - 1, to, limit);
            }
        }
        return to;
    }

    /** Ends the row's episode. Its key's later rows, which were admitted to that episode, start the next one. */
    private void endOverLimit(int row, int to, Limit limit) {
        EventBatch batch = rows.batch();
        int slot = rows.slots()[row];
        String remedy = limit == Limit.HELD_EVENTS
                ? "shorten the window or the aggregates' spans"
                : "shorten the window, make the conditions narrower, use a stricter 'selection'";
        String key = schema.keyed() ? "the key " + Words.quote(batch.keys()[row]) : "the stream";
        batch.provenance()
                .overLimit(batch.origins()[row], key + " is " + program.limits().describe(limit, remedy));
        endSteps(slot, batch.times()[row], false);
        episodes.reset(slot, program.afterStages());
        episodes.startDeadline(slot, batch.times()[row]);
        for (int later = row + 1; later < to; later++) {
            if (rows.slots()[later] == slot) {
                rows.takeOverLimit(later);
                rows.indexes()[later] = episodes.count(slot);
                if (rows.indexes()[later] == 1) {
                    episodes.startDeadline(slot, batch.times()[later]);
                }
                computation.complete(later, later + 1);
            }
        }
        if (episodes.index(slot) == 0 && preparation == null && !meetsUntil(row)) {
            episodes.forget(slot);
        }
    }

    /** An {@code until} that looks back is not known before its row has been stepped. */
    private boolean mayMeetUntil(int row) {
        return until != null && (until.stateful() || meetsUntil(row));
    }

    /** For a row whose terms are ready. */
    public boolean meetsUntil(int row) {
        return until != null && registers().truths(until)[row] == Truth.TRUE;
    }

    private void end(int slot, long time) {
        endSteps(slot, time, false);
        episodes.forget(slot);
    }

    private void close(int slot, long time, long origin) {
        closingOrigin = origin;
        endSteps(slot, time, true);
        closingOrigin = Moment.NO_EVENT;
    }

    private void endSteps(int slot, long time, boolean closed) {
        if (episodes.index(slot) > 0) {
            wakeUpTo(slot, time);
            stepper.end(this, slot, time, closed);
        }
    }

    private static TermProgram program(CompiledPattern pattern, List<Term> more, int stepperCells) {
        return new TermProgram(
                Stream.concat(pattern.matching().terms().stream(), more.stream())
                        .toList(),
                pattern.stages(),
                Episodes.cellsFor(pattern) + stepperCells,
                pattern.compiler().limits());
    }

    private static Schema schema(CompiledPattern pattern, TermProgram program, List<Text> copied) {
        Stream<Input> carried = copied.stream().map(name -> pattern.fields().column(name, Input.Kind.TEXT));
        return new Schema(
                pattern.key(),
                pattern.time(),
                Stream.concat(program.inputs().stream(), carried).toList(),
                copied.size());
    }
}
