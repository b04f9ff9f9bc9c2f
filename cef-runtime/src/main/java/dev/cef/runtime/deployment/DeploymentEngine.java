package dev.cef.runtime.deployment;

import dev.cef.application.RunPlan;
import dev.cef.domain.engine.Engine;
import dev.cef.domain.event.LiveConsumer;
import dev.cef.domain.event.Schema;
import dev.cef.domain.event.live.LiveOrder;
import dev.cef.domain.event.live.LiveState;
import dev.cef.domain.fault.Text;
import dev.cef.domain.monitor.KeyMonitor;
import dev.cef.domain.port.CellFormat;
import dev.cef.domain.port.Emit;
import dev.cef.domain.port.ResultSink;
import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.message.BatchReader;
import dev.cef.runtime.message.Reply;
import dev.cef.runtime.message.RequestIntake;
import dev.cef.runtime.message.ResponseWriter;
import dev.cef.runtime.stored.Entry;
import dev.cef.v1.Counts;
import dev.cef.v1.FeedRequest;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One plan's engine, with the way in and the way out. After {@link #take} has thrown, it must not be used again. */
final class DeploymentEngine {
    /** No pattern can name this field. */
    private static final List<Text> TAG = List.of(Text.of("\0tag", "tag"));

    /** So many more events must be far behind than not, before the stream's time is thought wrong. */
    private static final int MANY_BEHIND = 10;

    final DeploymentPlan plan;
    final Engine engine;

    final KeyQueries keys;
    private final CellFormat.Reader cells;
    private final Counts.Builder counts;
    private final ResponseWriter writer;
    private final DeploymentSink sink;
    private RequestIntake intake;
    private @Nullable Candidate candidate;

    /** Where events go, and their columns: the engine's, or with a candidate those of a fork. */
    private LiveConsumer consumer;

    private Schema schema;

    /** Rises with each event that is far behind the stream's time, and sinks with each other one. */
    private long behind;

    DeploymentEngine(DeploymentPlan plan, Planner planner, Lasting lasting) {
        this.plan = plan;
        cells = planner.reader(plan);
        counts = lasting.counts();
        writer = new ResponseWriter(plan.pattern());
        sink = new DeploymentSink(lasting, writer, plan);
        engine = start(plan.run(), Emit.ALL, lasting.limits(), sink);
        keys = new KeyQueries(plan, engine, lasting.acknowledged());
        consumer = engine;
        schema = engine.schema();
        intake = new RequestIntake(schema, plan.definition().getOptions(), consumer, sink, null);
    }

    /** An engine that copies tags, and has a monitor if it forecasts. */
    static Engine start(RunPlan plan, Emit emit, ServiceLimits limits, ResultSink sink) {
        Engine started = plan.start(emit, TAG, sink);
        if (plan.forecasts()) {
            started.setMonitor(
                    new KeyMonitor(plan.pattern().definition().forecast(), limits.get(ServiceLimit.SCORE_BYTES)));
        }
        return started;
    }

    Schema schema() {
        return schema;
    }

    @Nullable
    Candidate candidate() {
        return candidate;
    }

    /** Null unless there is a candidate that runs. */
    @Nullable
    Engine candidateEngine() {
        return candidate == null ? null : candidate.engine();
    }

    /** In place of any other; null for none. It must have the engine's episodes. */
    void setCandidate(@Nullable Candidate next) {
        Schema before = schema;
        CandidateFork fork = next == null ? null : new CandidateFork(engine, next);
        candidate = next;
        consumer = fork == null ? engine : fork;
        schema = fork == null ? engine.schema() : fork.schema();
        resume(WaitingEvents.moved(order().state(), before, schema));
    }

    LiveOrder order() {
        return intake.order();
    }

    void resume(LiveState state) {
        intake = new RequestIntake(schema, plan.definition().getOptions(), consumer, sink, state);
    }

    /** What counts against the limit on live keys. */
    int load() {
        return engine.liveKeys() + order().held();
    }

    /** Null for a command. It refuses events that do not fit, and changes nothing. */
    @Nullable
    BatchReader events(Entry entry) {
        FeedRequest request = entry.getRequest();
        return switch (request.getKindCase()) {
            case EVENT -> BatchReader.of(request.getEvent(), schema, cells, entry.getLongestKey());
            case BATCH -> BatchReader.of(request.getBatch(), schema, cells, entry.getLongestKey());
            default -> null;
        };
    }

    /** Runs an entry's command, or its events from a row on. A large batch has several responses. */
    List<Reply> take(Entry entry, @Nullable BatchReader events, int from) {
        sink.answerAs(entry);
        order().guardAgainstJumps(entry.getLongestKey() > 0);
        long first = entry.getSequence();
        if (events == null) {
            writer.begin(first, first);
            obey(entry.getRequest());
            return writer.take();
        }
        List<Reply> responses = new ArrayList<>();
        writer.expect(events);
        for (int row = from; row < events.size(); ) {
            int count = Math.min(dev.cef.domain.event.EventBatch.CAPACITY, events.size() - row);
            writer.begin(first + row, first + row + count - 1);
            row = intake.take(events, row, first);
            responses.addAll(writer.take());
            counts.setBehind(counts.getBehind() + intake.behind());
            behind = Math.max(0, Math.min(2 * MANY_BEHIND, behind + 2L * intake.behind() - count));
        }
        counts.setEvents(counts.getEvents() + events.size() - from);
        return responses;
    }

    /** Any results go to the alerts alone, since no stream asked for them. */
    void setTime(long time) {
        order().setTime(time);
        writer.take();
        behind = 0;
    }

    /** Whether events keep coming far behind the stream's time. */
    boolean isTimeAhead() {
        return behind >= MANY_BEHIND;
    }

    /** The latest event that was refused since the last call, if there was one. */
    @Nullable
    String takeRefusal() {
        return sink.takeRefusal();
    }

    private void obey(FeedRequest command) {
        switch (command.getKindCase()) {
            case END_EPISODE -> {
                order().flush();
                consumer.endEpisode(command.getEndEpisode());
            }
            case END_EPISODES -> order().endEpisodes();
            case ADVANCE_TO -> order().advanceTo(command.getAdvanceTo());
            default -> throw new IllegalArgumentException("not a command: " + command.getKindCase());
        }
    }
}
