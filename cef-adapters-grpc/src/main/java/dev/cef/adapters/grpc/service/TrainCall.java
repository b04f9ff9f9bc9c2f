package dev.cef.adapters.grpc.service;

import dev.cef.adapters.grpc.deployment.DeploymentPlan;
import dev.cef.adapters.grpc.deployment.ServiceLimits;
import dev.cef.adapters.grpc.wire.CallFaults;
import dev.cef.v1.TrainRequest;
import dev.cef.v1.TrainResponse;
import dev.cef.v1.TrainStart;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One Train stream. It holds a turn of the builder from its start until its last work has stopped. */
final class TrainCall implements StreamObserver<TrainRequest> {
    private final Builder builder;
    private final ServiceLimits limits;
    private final Executor threads;
    private final ServerCallStreamObserver<TrainResponse> call;
    private final Set<TrainCall> calls;
    private volatile boolean ended;
    private @Nullable TrainStart start;
    private @Nullable TrainingRequests history;
    private boolean hasTurn;
    private boolean working;
    private boolean complete;

    /** The set holds the call for as long as it is open. */
    TrainCall(
            Builder builder,
            ServiceLimits limits,
            Executor threads,
            ServerCallStreamObserver<TrainResponse> call,
            Set<TrainCall> calls) {
        this.builder = builder;
        this.limits = limits;
        this.threads = threads;
        this.call = call;
        this.calls = calls;
    }

    /** Within the call's handler. */
    void start() {
        call.disableAutoRequest();
        call.setOnCancelHandler(this::end);
        call.request(1);
    }

    @Override
    public synchronized void onNext(TrainRequest request) {
        if (ended) {
            return;
        }
        try {
            CallFaults.checkKnown(request);
            if (history != null) {
                history.add(request);
                call.request(1);
            } else if (request.hasStart()) {
                builder.takeTurn();
                hasTurn = true;
                start = request.getStart();
                work(() -> compile(request.getStart()));
            } else {
                throw noStart();
            }
        } catch (RuntimeException e) {
            fail(CallFaults.from(e));
        }
    }

    @Override
    public void onError(Throwable cancelled) {
        end();
    }

    @Override
    public synchronized void onCompleted() {
        complete = true;
        if (start == null) {
            fail(noStart());
        } else if (history != null) {
            train(history, start);
        }
    }

    synchronized void fail(StatusRuntimeException cause) {
        if (end()) {
            call.onError(cause);
        }
    }

    private Runnable compile(TrainStart asked) {
        DeploymentPlan plan = builder.planner().planTraining(asked);
        TrainingRequests empty =
                new TrainingRequests(plan, builder.planner().reader(plan), asked.getEndEpisodes(), limits, () -> ended);
        return () -> {
            history = empty;
            if (complete) {
                train(empty, asked);
            } else {
                call.request(1);
            }
        };
    }

    private void train(TrainingRequests whole, TrainStart asked) {
        work(() -> {
            TrainResponse response = builder.train(whole, asked, () -> ended);
            return () -> {
                end();
                call.onNext(response);
                call.onCompleted();
            };
        });
    }

    /** Does the heavy part on another thread, and then what it gives under the lock, unless the call has ended. */
    private void work(Supplier<Runnable> heavy) {
        working = true;
        threads.execute(() -> {
            Runnable then;
            try {
                then = heavy.get();
            } catch (RuntimeException | Error e) {
                then = () -> fail(CallFaults.from(e));
            }
            synchronized (this) {
                working = false;
                if (ended) {
                    end();
                } else {
                    then.run();
                }
            }
        });
    }

    /** Gives whether the call was still open. */
    private synchronized boolean end() {
        boolean wasOpen = !ended;
        ended = true;
        history = null;
        calls.remove(this);
        if (hasTurn && !working) {
            hasTurn = false;
            builder.endTurn();
        }
        return wasOpen;
    }

    private static StatusRuntimeException noStart() {
        return CallFaults.invalid("a Train stream's first request must be 'start'");
    }
}
