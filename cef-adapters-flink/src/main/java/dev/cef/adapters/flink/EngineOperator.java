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
 * Runs the engine over one share of the keys. Events wait on the heap for the watermark, and then run in order of time,
 * in batches. Before a checkpoint, all that is on the heap moves to keyed state.
 */
final class EngineOperator extends AbstractStreamOperator<Result>
        implements TwoInputStreamOperator<Event, Tuple3<Integer, Long, byte[]>, Result>, Triggerable<String, Boolean> {
    static final OutputTag<Event> LATE = new OutputTag<>("late", Event.TYPE);
    static final OutputTag<String> REFUSED = new OutputTag<>("refused", Types.STRING);

    private static final long serialVersionUID = 1;

    /** More events than this wait in keyed state. */
    private static final int MOST_WAITING = 1 << 19;

    /** How long an event that needs no watermark waits for others to share its batch, in milliseconds. */
    private static final long LINGER = 5;

    private final Recipe recipe;
    private final Options options;

    @SuppressWarnings("NullAway.Init") // Flink calls initializeState and open first.
    private transient CurrentModel model;

    @SuppressWarnings("NullAway.Init")
    private transient ListState<Long> savedLatest;

    @SuppressWarnings("NullAway.Init")
    private transient KeyStore store;

    @SuppressWarnings("NullAway.Init")
    private transient Worker worker;

    @SuppressWarnings("NullAway.Init")
    private transient Waiting waiting;

    private boolean timed;
    private boolean lingering;
    private long watermark = Long.MIN_VALUE;
    private long lastTimer = Long.MIN_VALUE;

    /** The greatest event time that is known here, of any key. */
    private long latest = Long.MIN_VALUE;

    private int endedReaders;
    private boolean allReadersEnded;
    private boolean inputEnded;
    private boolean finished;

    EngineOperator(Recipe recipe, Options options) {
        this.recipe = recipe;
        this.options = options;
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        model = new CurrentModel(recipe, context);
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
        waiting = new Waiting();
        worker = newWorker();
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
            waiting.add(event);
            if (waiting.size() >= MOST_WAITING) {
                putAwayWaiting();
            }
        } else {
            worker.accept(event);
            linger();
        }
    }

    @Override
    public void processElement2(StreamRecord<Tuple3<Integer, Long, byte[]>> record) throws Exception {
        Tuple3<Integer, Long, byte[]> notice = record.getValue();
        if (notice.f0 == 0) {
            swap(notice.f2);
            return;
        }
        latest = Math.max(latest, notice.f1);
        allReadersEnded = ++endedReaders >= notice.f0;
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
            catchUp(watermark, timed ? Times.after(watermark) : Long.MIN_VALUE);
            output.emitWatermark(mark);
        }
    }

    @Override
    public void processWatermark2(Watermark mark) {
        // Models have no say in the stream's time.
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
        if (time > lastTimer && (worker.isFull() || waiting.size() >= MOST_WAITING)) {
            release(time - 1, Times.after(time - 1));
            worker.settle();
        }
        lastTimer = time;
        if (timer.getNamespace() == KeyStore.EVENTS) {
            store.takeBack(key, time, waiting);
        } else {
            worker.hold(key);
        }
    }

    @Override
    public void onProcessingTime(InternalTimer<String, Boolean> timer) {
        // None is set.
    }

    @Override
    public void prepareSnapshotPreBarrier(long checkpoint) throws Exception {
        worker.settle();
        putAwayWaiting();
        savedLatest.update(List.of(latest));
    }

    @Override
    public void finish() throws Exception {
        if (finished) {
            return;
        }
        finished = true;
        catchUp(Times.millis(latest), latest);
        if (options.endEpisodes()) {
            worker.endEpisodes();
        }
        output.emitWatermark(Watermark.MAX_WATERMARK);
    }

    private void catchUp(long upTo, long time) throws Exception {
        fireTimers(upTo);
        release(upTo, time);
        // Running events can push episodes out to the store, with timers that are already due.
        fireTimers(upTo);
        worker.advanceTo(time);
    }

    private void fireTimers(long upTo) throws Exception {
        requireNonNull(timeServiceManager).advanceWatermark(new Watermark(upTo));
    }

    private void release(long upTo, long time) throws IOException {
        for (Event event = waiting.poll(upTo); event != null; event = waiting.poll(upTo)) {
            worker.accept(event);
        }
        worker.advanceTo(time);
    }

    private void putAwayWaiting() throws Exception {
        for (Event event = waiting.poll(Long.MAX_VALUE); event != null; event = waiting.poll(Long.MAX_VALUE)) {
            store.putAway(event);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A timer's failure fails the task.
    private void linger() {
        if (!lingering) {
            lingering = true;
            processingTimeService.registerTimer(processingTimeService.getCurrentProcessingTime() + LINGER, time -> {
                lingering = false;
                worker.flush();
            });
        }
    }

    private void swap(byte[] bytes) throws Exception {
        try {
            model.replace(bytes);
        } catch (InputException refusal) {
            if (getRuntimeContext().getTaskInfo().getIndexOfThisSubtask() == 0) {
                output.collect(REFUSED, new StreamRecord<>(String.valueOf(refusal.getMessage())));
            }
            return;
        }
        worker.settle();
        long time = worker.time();
        worker = newWorker();
        worker.advanceTo(time);
    }

    private Worker newWorker() {
        return new Worker(
                model.loaded(),
                options,
                store,
                result -> output.collect(
                        timed ? new StreamRecord<>(result, Times.millis(result.time())) : new StreamRecord<>(result)),
                event -> output.collect(LATE, new StreamRecord<>(event, event.millis())));
    }
}
