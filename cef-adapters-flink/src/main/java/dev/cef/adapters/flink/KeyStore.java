package dev.cef.adapters.flink;

import dev.cef.domain.engine.Engine;
import dev.cef.domain.fault.Words;
import dev.cef.domain.matching.pattern.Ending;
import java.io.IOException;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.runtime.state.KeyedStateBackend;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.operators.InternalTimerService;

/**
 * All that lies in Flink's keyed state: each key's episode, the events that wait, and the timers that say when either is needed.
 * It sets the current key itself.
 */
final class KeyStore {
    /** A timer's namespace: true if it is for pending events, and false if for an episode whose gap, deadline or time-out is due. */
    static final boolean EVENTS = true;

    /** Pending events lie in lists of this many milliseconds, so that a backlog comes back a little at a time. */
    private static final long SLICE = 1_000;

    private final ValueStateDescriptor<byte[]> episodeState =
            new ValueStateDescriptor<>("episode", BytePrimitiveArraySerializer.INSTANCE);
    private final ListStateDescriptor<Event> pendingState = new ListStateDescriptor<>("waiting", new EventSerializer());
    private final KeyedStateBackend<String> backend;
    private final InternalTimerService<Boolean> timers;
    private final ValueState<byte[]> episodes;

    /** Is called with each key in turn. */
    interface Visitor {
        void visit(String key) throws Exception;
    }

    KeyStore(KeyedStateBackend<String> backend, InternalTimerService<Boolean> timers) throws Exception {
        this.backend = backend;
        this.timers = timers;
        episodes = backend.getPartitionedState(VoidNamespace.INSTANCE, VoidNamespaceSerializer.INSTANCE, episodeState);
    }

    /** Moves the key's episode, if it has one, into the engine. */
    void load(String key, Engine engine) throws IOException {
        backend.setCurrentKey(key);
        byte[] saved = episodes.value();
        if (saved != null) {
            if (!engine.restore(key, saved)) {
                throw new IllegalStateException("the saved episode of " + Words.quote(key) + " is another pattern's");
            }
            long due = engine.dueAt(key);
            if (due != Ending.NEVER) {
                timers.deleteEventTimeTimer(!EVENTS, Times.millis(due));
            }
        }
    }

    /** Stores the key's episode as the engine has it, or forgets one that has ended. */
    void save(String key, Engine engine) throws IOException {
        backend.setCurrentKey(key);
        byte[] episode = engine.save(key);
        if (episode == null) {
            episodes.clear();
            return;
        }
        episodes.update(episode);
        if (engine.dueAt(key) != Ending.NEVER) {
            // It fires at a watermark of this millisecond, when no event of that millisecond is still to come.
            timers.registerEventTimeTimer(!EVENTS, Times.millis(engine.dueAt(key)));
        }
    }

    void forEachEpisode(Visitor visitor) throws Exception {
        backend.applyToAllKeys(
                VoidNamespace.INSTANCE,
                VoidNamespaceSerializer.INSTANCE,
                episodeState,
                (key, state) -> visitor.visit(key));
    }

    void storePending(Event event) throws Exception {
        long slice = Math.floorDiv(event.millis(), SLICE) * SLICE;
        list(event.key(), slice).add(event);
        timers.registerEventTimeTimer(EVENTS, slice);
    }

    void loadPending(String key, long slice, PendingEvents pending) throws Exception {
        ListState<Event> list = list(key, slice);
        Iterable<Event> events = list.get();
        if (events != null) {
            events.forEach(pending::addStored);
        }
        list.clear();
    }

    private ListState<Event> list(String key, long slice) throws Exception {
        backend.setCurrentKey(key);
        return backend.getPartitionedState(slice, LongSerializer.INSTANCE, pendingState);
    }
}
