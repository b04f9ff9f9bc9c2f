package dev.cef.runtime.deployment;

import dev.cef.domain.engine.Engine;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Provenance;
import dev.cef.domain.port.Emit;
import dev.cef.domain.port.Moment;
import dev.cef.domain.port.ResultSink;
import dev.cef.runtime.CallException;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.message.RequestRejects;
import dev.cef.v1.DeployRequest;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A model that runs beside the deployed one, and tells no one. Whatever goes wrong in it stops it alone. */
final class Candidate {
    private static final Provenance UNHEARD = (RequestRejects) (sequence, cause, message) -> {};

    final DeployRequest definition;

    /** Null where it could not be compiled after a restart. */
    final @Nullable DeploymentPlan plan;

    /** What it reads of each event; it stays when the candidate fails, since waiting events have these columns. */
    final List<Input> inputs;

    private @Nullable Engine engine;
    private @Nullable EventBatch batch;
    private String failure = "";

    Candidate(DeploymentPlan plan, ServiceLimits limits) {
        this.plan = plan;
        definition = plan.definition();
        boolean keepsEvents = definition.getOptions().getEvents();
        Engine started = DeploymentEngine.start(plan.run().frozen(), Emit.CHANGES, limits, new ResultSink() {
            @Override
            public void match(Moment at) {}

            @Override
            public void forecast(Moment at, dev.cef.domain.forecast.Forecast forecast) {}

            @Override
            public boolean wantsEvents() {
                return keepsEvents;
            }

            @Override
            public boolean wantsForecast(boolean wasPositive, boolean positive) {
                return false;
            }
        });
        engine = started;
        inputs = started.schema().inputs();
        batch = new EventBatch(started.schema());
    }

    /** One that cannot run. */
    Candidate(DeployRequest definition, String failure) {
        this.definition = definition;
        this.failure = failure;
        plan = null;
        inputs = List.of();
    }

    /** Null once it has failed. */
    @Nullable
    Engine engine() {
        return engine;
    }

    String failure() {
        return failure;
    }

    void fail(String cause) {
        failure = cause;
        engine = null;
        batch = null;
    }

    void run(Consumer<Engine> step) {
        try {
            if (engine != null) {
                step.accept(engine);
            }
        } catch (RuntimeException | StackOverflowError e) {
            fail(String.valueOf(CallException.from(e).getMessage()));
        }
    }

    /** {@code columns} are those of {@link #inputs} among the events'. */
    void take(EventBatch events, int[] columns, BiConsumer<Engine, EventBatch> step) {
        EventBatch own = batch;
        if (own != null) {
            own.setSize(0);
            own.append(events, columns, 0, events.size());
            own.setProvenance(UNHEARD);
            run(running -> step.accept(running, own));
        }
    }
}
