package dev.cef.runtime.service;

import static java.util.Objects.requireNonNull;

import dev.cef.runtime.Call;
import dev.cef.runtime.CallException;
import dev.cef.runtime.Caller;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.deployment.DeploymentPlan;
import dev.cef.v1.TrainRequest;
import dev.cef.v1.TrainResponse;
import dev.cef.v1.TrainStart;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One Train stream. It holds a turn of the deployer from its start until its last work has stopped. */
final class TrainCall implements Call.WithRequests<TrainRequest> {
    private final Deployer deployer;
    private final ServiceLimits limits;
    private final Executor threads;
    private final Caller<TrainResponse> call;
    private final Set<TrainCall> calls;
    private volatile boolean ended;
    private @Nullable TrainStart start;
    private @Nullable TrainingRequests history;
    private Deployer.@Nullable Turn turn;

    /** What the history has taken of its namespace's memory. */
    private long reserved;

    private boolean working;
    private boolean complete;

    /** The set holds the call for as long as it is open. */
    TrainCall(
            Deployer deployer,
            ServiceLimits limits,
            Executor threads,
            Caller<TrainResponse> call,
            Set<TrainCall> calls) {
        this.deployer = deployer;
        this.limits = limits;
        this.threads = threads;
        this.call = call;
        this.calls = calls;
    }

    @Override
    public synchronized void onRequest(TrainRequest request) {
        if (ended) {
            return;
        }
        try {
            CallException.checkKnown(request);
            if (history != null) {
                history.add(request);
                deployer.budget()
                        .reserve(
                                requireNonNull(turn).namespace(),
                                history.bytes() - reserved,
                                "send less history, deploy a model from 'cef train'");
                reserved = history.bytes();
                call.requestNext();
            } else if (request.hasStart()) {
                turn = deployer.takeTurn(request.getStart().getNamespace(), true);
                start = request.getStart();
                work(() -> compile(request.getStart()));
            } else {
                throw noStart();
            }
        } catch (RuntimeException e) {
            fail(CallException.from(e));
        }
    }

    @Override
    public void onCancel() {
        end();
    }

    @Override
    public synchronized void onRequestsEnded() {
        complete = true;
        if (start == null) {
            fail(noStart());
        } else if (history != null) {
            train(history, start);
        }
    }

    synchronized void fail(CallException cause) {
        if (end()) {
            call.fail(cause);
        }
    }

    private Runnable compile(TrainStart asked) {
        DeploymentPlan plan = deployer.planner().planTraining(asked);
        TrainingRequests empty = new TrainingRequests(
                plan, deployer.planner().reader(plan), asked.getEndEpisodes(), limits, () -> ended);
        return () -> {
            history = empty;
            if (complete) {
                train(empty, asked);
            } else {
                call.requestNext();
            }
        };
    }

    private void train(TrainingRequests whole, TrainStart asked) {
        work(() -> {
            TrainResponse response = deployer.train(whole, asked, () -> ended);
            return () -> {
                end();
                call.send(response);
                call.complete();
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
                then = () -> fail(CallException.from(e));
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
        if (turn != null && !working) {
            deployer.budget().add(turn.namespace(), -reserved);
            deployer.endTurn(turn);
            turn = null;
        }
        return wasOpen;
    }

    private static CallException noStart() {
        return CallException.invalid("a Train stream's first request must be 'start'");
    }
}
