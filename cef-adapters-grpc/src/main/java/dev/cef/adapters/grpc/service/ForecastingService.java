package dev.cef.adapters.grpc.service;

import dev.cef.adapters.grpc.deployment.DeploymentRunner;
import dev.cef.adapters.grpc.deployment.Planner;
import dev.cef.adapters.grpc.deployment.ServiceLimits;
import dev.cef.adapters.grpc.deployment.Watcher;
import dev.cef.adapters.grpc.wire.CallFaults;
import dev.cef.adapters.grpc.wire.Received;
import dev.cef.domain.learning.model.ModelFormat;
import dev.cef.domain.matching.pattern.PatternCompiler;
import dev.cef.domain.port.CellFormat;
import dev.cef.domain.port.PatternFormat;
import dev.cef.domain.port.StateStore;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.DeployResponse;
import dev.cef.v1.Deployment;
import dev.cef.v1.DescribeRequest;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.ForecastingGrpc;
import dev.cef.v1.ListRequest;
import dev.cef.v1.ListResponse;
import dev.cef.v1.PeekRequest;
import dev.cef.v1.PeekResponse;
import dev.cef.v1.RemoveRequest;
import dev.cef.v1.RemoveResponse;
import dev.cef.v1.TrainRequest;
import dev.cef.v1.TrainResponse;
import dev.cef.v1.WatchRequest;
import dev.cef.v1.WatchResponse;
import io.grpc.BindableService;
import io.grpc.ServerServiceDefinition;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** The calls of cef.v1. No call blocks the thread that delivers it, so a server may use a direct executor. */
public final class ForecastingService implements ForecastingGrpc.AsyncService, BindableService, AutoCloseable {
    /** Parsers and compilers recurse as deep as a pattern nests, and that limit can be raised. */
    private static final long STACK_BYTES = 256L << 20;

    private final ServiceLimits limits;
    private final Deployments deployments;
    private final Builder builder;
    private final Set<FeedCall> feeds = ConcurrentHashMap.newKeySet();
    private final Set<TrainCall> trainings = ConcurrentHashMap.newKeySet();

    /** Never shut down, as a call may be cancelled at any time: its threads are daemons, and end when idle. */
    private final Executor threads =
            new ThreadPoolExecutor(0, Integer.MAX_VALUE, 5, TimeUnit.SECONDS, new SynchronousQueue<>(), work -> {
                Thread thread = new Thread(null, work, "cef-service", STACK_BYTES);
                thread.setDaemon(true);
                return thread;
            });

    /**
     * Brings back every deployment in the store, which stays the caller's to close.
     *
     * @throws dev.cef.domain.fault.InputException if one of them cannot run here
     */
    public ForecastingService(
            StateStore store,
            PatternFormat patterns,
            ModelFormat models,
            PatternCompiler compiler,
            CellFormat cells,
            ServiceLimits limits,
            MeterRegistry meters) {
        this.limits = limits;
        Planner planner = new Planner(patterns, models, compiler, cells);
        deployments = new Deployments(store, planner, limits, meters, threads);
        builder = new Builder(planner, deployments, limits.builds());
        deployments.load();
    }

    /**
     * As the call does, but it waits for the answer.
     *
     * @throws io.grpc.StatusRuntimeException with the call's status
     */
    public DeployResponse deploy(DeployRequest request) {
        try {
            return build(request).join();
        } catch (CompletionException e) {
            throw CallFaults.from(e);
        }
    }

    @Override
    public void deploy(DeployRequest request, StreamObserver<DeployResponse> out) {
        reply(out, () -> build(request));
    }

    @Override
    public void list(ListRequest request, StreamObserver<ListResponse> out) {
        reply(
                out,
                () -> CompletableFuture.completedFuture(ListResponse.newBuilder()
                        .addAllDeployments(deployments.list(request.getNamespace()))
                        .build()));
    }

    @Override
    public void describe(DescribeRequest request, StreamObserver<Deployment> out) {
        reply(
                out,
                () -> CompletableFuture.completedFuture(deployments
                        .find(request.getNamespace(), request.getName())
                        .describe()));
    }

    @Override
    public void remove(RemoveRequest request, StreamObserver<RemoveResponse> out) {
        reply(
                out,
                () -> CompletableFuture.supplyAsync(
                        () -> {
                            deployments.remove(request.getNamespace(), request.getName());
                            return RemoveResponse.getDefaultInstance();
                        },
                        threads));
    }

    @Override
    public void peek(PeekRequest request, StreamObserver<PeekResponse> out) {
        reply(
                out,
                () -> deployments
                        .find(request.getNamespace(), request.getName())
                        .peek(request.getKey()));
    }

    @Override
    public ServerServiceDefinition bindService() {
        return Binding.of(this, this::openFeed);
    }

    private StreamObserver<Received> openFeed(StreamObserver<FeedResponse> out) {
        FeedCall call =
                new FeedCall(deployments, limits.batchEvents(), (ServerCallStreamObserver<FeedResponse>) out, feeds);
        feeds.add(call);
        call.outbox().start();
        return call;
    }

    @Override
    public void watch(WatchRequest request, StreamObserver<WatchResponse> out) {
        var call = (ServerCallStreamObserver<WatchResponse>) out;
        try {
            CallFaults.checkKnown(request);
            Watcher watcher = new Watcher(request, call);
            DeploymentRunner runner = deployments.find(request.getNamespace(), request.getName());
            call.setOnCancelHandler(() -> runner.unwatch(watcher));
            call.setOnReadyHandler(runner::wake);
            runner.watch(watcher);
        } catch (RuntimeException e) {
            out.onError(CallFaults.from(e));
        }
    }

    @Override
    public StreamObserver<TrainRequest> train(StreamObserver<TrainResponse> out) {
        TrainCall call =
                new TrainCall(builder, limits, threads, (ServerCallStreamObserver<TrainResponse>) out, trainings);
        trainings.add(call);
        call.start();
        return call;
    }

    /** Takes no more work, answers what it has taken, closes the journals, and ends every stream as UNAVAILABLE. */
    public void drain() {
        trainings.forEach(call -> call.fail(CallFaults.stopping()));
        feeds.forEach(call -> call.fail(CallFaults.stopping()));
        deployments.stop(true);
        feeds.forEach(call -> call.outbox().endNow(CallFaults.stopping()));
    }

    /** Drains, if that has not been done. */
    @Override
    public void close() {
        drain();
    }

    private CompletableFuture<DeployResponse> build(DeployRequest request) {
        builder.takeTurn();
        return CompletableFuture.supplyAsync(
                () -> {
                    try {
                        return builder.deploy(request);
                    } finally {
                        builder.endTurn();
                    }
                },
                threads);
    }

    private static <T> void reply(StreamObserver<T> out, Supplier<CompletableFuture<T>> work) {
        // With a handler, answering a cancelled call is no error.
        ((ServerCallStreamObserver<T>) out).setOnCancelHandler(() -> {});
        CompletableFuture.completedFuture(work)
                .thenCompose(Supplier::get)
                .thenAccept(response -> {
                    out.onNext(response);
                    out.onCompleted();
                })
                .exceptionally(failure -> {
                    out.onError(CallFaults.from(failure));
                    return null;
                });
    }
}
