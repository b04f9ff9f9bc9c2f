package dev.cef.adapters.flink;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.fault.InputException;
import java.io.IOException;
import java.util.List;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.common.typeutils.base.BooleanSerializer;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.runtime.state.KeyedStateBackend;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.InternalTimer;
import org.apache.flink.streaming.api.operators.Triggerable;
import org.apache.flink.streaming.api.operators.TwoInputStreamOperator;
import org.apache.flink.streaming.api.operators.sorted.state.BatchExecutionKeyedStateBackend;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.runtime.watermarkstatus.WatermarkStatus;
import org.apache.flink.util.OutputTag;

/**
 * Runs the engine over the keys of one subtask, and gives out its matches and forecasts. The first input brings the
 * events. The second brings {@link Broadcasts}: new models, and the end of each reader's input.
 *
 * <p>The idea: the engine is fast on batches of events and on its own arrays, while Flink's keyed state is slow and
 * serves one key at a time. So the work is done on the heap, and keyed state is only where things are saved. Events wait
 * in {@link PendingEvents} until the watermark passes them, and then run in order of time. Episodes stay in the {@link
 * CachingEngine}. Both move to the {@link KeyStore} before a checkpoint, or when there are too many, and timers bring
 * them back when they are due.
 *
 * <p>Invariants:
 *
 * <ul>
 *   <li>At a checkpoint the heap holds no event and no episode, so a savepoint resumes at any parallelism.
 *   <li>Every stored event, and every stored episode with a gap, deadline or time-out, has a timer no later than its time.
 *   <li>Timers fire before pending events run, so a stored event is never overtaken by a later one.
 *   <li>An event that is behind the watermark, or has no time, runs at once. It is rejected as late only if its key
 *       has a later event.
 *   <li>The operator finishes only when its input has ended and every reader has sent its latest time, so the episodes
 *       that end with the input do not depend on the parallelism.
 * </ul>
 */
final class EngineOperator extends AbstractStreamOperator<Result>
        implements TwoInputStreamOperator<Event, Tuple3<Integer, Long, byte[]>, Result>, Triggerable<String, Boolean> {
    static final OutputTag<Event> LATE = new OutputTag<>("late", Event.TYPE);
    static final OutputTag<String> REFUSED_MODELS = new OutputTag<>("refused", Types.STRING);

    private static final long serialVersionUID = 1;

    /** More events than this wait in keyed state. */
    private static final int MOST_PENDING = 1 << 19;

    /** How long an event that needs no watermark waits for others to share its batch, in milliseconds. */
    private static final long FLUSH_DELAY = 5;

    private final PlanSource source;
    private final OutputOptions options;

    @SuppressWarnings("NullAway.Init") // Flink calls initializeState and open first.
    private transient CurrentModel model;

    @SuppressWarnings("NullAway.Init")
    private transient ListState<Long> savedLatest;

    @SuppressWarnings("NullAway.Init")
    private transient KeyStore store;

    @SuppressWarnings("NullAway.Init")
    private transient CachingEngine engine;

    @SuppressWarnings("NullAway.Init")
    private transient PendingEvents pending;

    private boolean timed;
    private boolean flushScheduled;
    private long watermark = Long.MIN_VALUE;
    private long lastTimer = Long.MIN_VALUE;

    /** The greatest event time that is known here, of any key. */
    private long latest = Long.MIN_VALUE;

    private int endedReaders;
    private boolean allReadersEnded;
    private boolean inputEnded;
    private boolean finished;

    EngineOperator(PlanSource source, OutputOptions options) {
        this.source = source;
        this.options = options;
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        model = new CurrentModel(source, options.events(), context);
        savedLatest = context.getOperatorStateStore()
                .getUnionListState(new ListStateDescriptor<>("latest", LongSerializer.INSTANCE));
        savedLatest.get().forEach(time -> latest = Math.max(latest, time));
    }

    @Override
    public void open() throws Exception {
        KeyedStateBackend<String> backend = getKeyedStateBackend();
        if (backend instanceof BatchExecutionKeyedStateBackend) {
            throw new InputException("forecasting needs watermarks, which Flink's batch mode lacks;"
                    + " set execution.runtime-mode to STREAMING, which also runs bounded input");
        }
        timed = model.loaded().pattern().time() != null;
        store = new KeyStore(backend, getInternalTimerService("calls", BooleanSerializer.INSTANCE, this));
        pending = new PendingEvents(new EventOrder(model.loaded().pattern()));
        engine = newEngine();
    }

    /** The store sets the key when it needs one, which is seldom. */
    @Override
    public boolean hasKeyContext1() {
        return false;
    }

    @Override
    public void processElement1(StreamRecord<Event> record) throws Exception {
        Event event = record.getValue();
        latest = Math.max(latest, event.time());
        if (timed && event.millis() > watermark) {
            pending.add(event);
            if (pending.size() >= MOST_PENDING) {
                storePending();
            }
        } else {
            engine.accept(event);
            flushSoon();
        }
    }

    @Override
    public void processElement2(StreamRecord<Tuple3<Integer, Long, byte[]>> record) throws Exception {
        Tuple3<Integer, Long, byte[]> broadcast = record.getValue();
        if (broadcast.f0 == 0) {
            replaceModel(broadcast.f2);
            return;
        }
        latest = Math.max(latest, broadcast.f1);
        allReadersEnded = ++endedReaders >= broadcast.f0;
        if (allReadersEnded && inputEnded) {
            finish();
        }
    }

    /** The last watermark says only that the input has ended. The stream's time stays that of its latest event. */
    @Override
    public void processWatermark1(Watermark mark) throws Exception {
        if (mark.getTimestamp() == Long.MAX_VALUE) {
            inputEnded = true;
            if (allReadersEnded) {
                finish();
            }
        } else if (mark.getTimestamp() > watermark) {
            watermark = mark.getTimestamp();
            runUpTo(watermark, timed ? Times.after(watermark) : Long.MIN_VALUE);
            output.emitWatermark(mark);
        }
    }

    @Override
    public void processWatermark2(Watermark mark) {
        // Models do not move the stream's time.
    }

    @Override
    protected void processWatermarkStatus(WatermarkStatus status, int input) {
        if (input == 0) {
            output.emitWatermarkStatus(status);
        }
    }

    /** Timers fire in order of time, so all that is earlier than this one is on the heap, and can run to make room. */
    @Override
    public void onEventTime(InternalTimer<String, Boolean> timer) throws Exception {
        String key = timer.getKey();
        long time = timer.getTimestamp();
        if (time > lastTimer && (engine.isFull() || pending.size() >= MOST_PENDING)) {
            runPending(time - 1, Times.after(time - 1));
            engine.writeBack();
        }
        lastTimer = time;
        if (timer.getNamespace() == KeyStore.EVENTS) {
            store.loadPending(key, time, pending);
        } else {
            engine.cache(key);
        }
    }

    @Override
    public void onProcessingTime(InternalTimer<String, Boolean> timer) {
        // None is set.
    }

    @Override
    public void prepareSnapshotPreBarrier(long checkpoint) throws Exception {
        engine.writeBack();
        storePending();
        savedLatest.update(List.of(latest));
    }

    @Override
    public void finish() throws Exception {
        if (finished) {
            return;
        }
        finished = true;
        runUpTo(Times.millis(latest), latest);
        if (options.endEpisodes()) {
            engine.endEpisodes();
        }
        output.emitWatermark(Watermark.MAX_WATERMARK);
    }

    private void runUpTo(long upTo, long time) throws Exception {
        fireTimers(upTo);
        runPending(upTo, time);
        // Running events can push episodes out to the store, with timers that are already due.
        fireTimers(upTo);
        engine.advanceTo(time);
    }

    private void fireTimers(long upTo) throws Exception {
        requireNonNull(timeServiceManager).advanceWatermark(new Watermark(upTo));
    }

    private void runPending(long upTo, long time) throws IOException {
        for (Event event = pending.poll(upTo); event != null; event = pending.poll(upTo)) {
            engine.accept(event);
        }
        engine.advanceTo(time);
    }

    private void storePending() throws Exception {
        for (Event event = pending.poll(Long.MAX_VALUE); event != null; event = pending.poll(Long.MAX_VALUE)) {
            store.storePending(event);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A timer's failure fails the task.
    private void flushSoon() {
        if (!flushScheduled) {
            flushScheduled = true;
            processingTimeService.registerTimer(
                    processingTimeService.getCurrentProcessingTime() + FLUSH_DELAY, time -> {
                        flushScheduled = false;
                        engine.flush();
                    });
        }
    }

    private void replaceModel(byte[] bytes) throws Exception {
        try {
            model.replace(bytes);
        } catch (InputException refusal) {
            if (getRuntimeContext().getTaskInfo().getIndexOfThisSubtask() == 0) {
                output.collect(REFUSED_MODELS, new StreamRecord<>(String.valueOf(refusal.getMessage())));
            }
            return;
        }
        engine.writeBack();
        long time = engine.time();
        engine = newEngine();
        engine.advanceTo(time);
    }

    private CachingEngine newEngine() {
        return new CachingEngine(
                model.loaded(),
                options,
                store,
                result -> output.collect(
                        timed ? new StreamRecord<>(result, Times.millis(result.time())) : new StreamRecord<>(result)),
                event -> output.collect(LATE, new StreamRecord<>(event, event.millis())),
                message ->
                        output.collect(ReadOperator.WARNINGS, new StreamRecord<>(message + "; its episode was ended")));
    }
}
