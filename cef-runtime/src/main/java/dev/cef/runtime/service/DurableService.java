package dev.cef.runtime.service;

import dev.cef.domain.port.StateStore;
import dev.cef.runtime.Backlog;
import dev.cef.runtime.Call;
import dev.cef.runtime.CallException;
import dev.cef.runtime.Caller;
import dev.cef.runtime.DeploymentService;
import dev.cef.runtime.MemoryBudget;
import dev.cef.runtime.ReceivedRequest;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.Subscription;
import dev.cef.runtime.deployment.DeploymentCalls;
import dev.cef.runtime.deployment.Planner;
import dev.cef.runtime.deployment.Watcher;
import dev.cef.v1.AcknowledgeRequest;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.DeployResponse;
import dev.cef.v1.Deployment;
import dev.cef.v1.DescribeRequest;
import dev.cef.v1.DropCandidateRequest;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.ForecastScore;
import dev.cef.v1.GetRevisionRequest;
import dev.cef.v1.ListRequest;
import dev.cef.v1.ListResponse;
import dev.cef.v1.PeekRequest;
import dev.cef.v1.PeekResponse;
import dev.cef.v1.PromoteRequest;
import dev.cef.v1.RemoveRequest;
import dev.cef.v1.RemoveResponse;
import dev.cef.v1.RevisionsRequest;
import dev.cef.v1.RevisionsResponse;
import dev.cef.v1.RollbackRequest;
import dev.cef.v1.ScoreRequest;
import dev.cef.v1.SetThresholdRequest;
import dev.cef.v1.SetTimeRequest;
import dev.cef.v1.TopRequest;
import dev.cef.v1.TopResponse;
import dev.cef.v1.TrainRequest;
import dev.cef.v1.TrainResponse;
import dev.cef.v1.WatchRequest;
import dev.cef.v1.WatchResponse;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Implements the port with deployments that are kept in a {@link StateStore}. It owns the threads that they run on. */
public final class DurableService implements DeploymentService {
    /** Parsers and compilers recurse as deep as a pattern nests, and that limit can be raised. */
    private static final long STACK_BYTES = 256L << 20;

    private final ServiceLimits limits;
    private final Deployments deployments;
    private final Deployer deployer;
    private final MemoryBudget traffic;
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
     * @throws dev.cef.domain.fault.InputException if there are some, and none of them can run here
     */
    public DurableService(StateStore store, Planner planner, ServiceLimits limits, MeterRegistry meters) {
        this.limits = limits;

        deployments = new Deployments(store, planner, limits, meters, threads);
        deployer = new Deployer(planner, deployments, limits);
        traffic = MemoryBudget.ofTraffic(limits);
        deployments.load();
    }

    @Override
    public CompletableFuture<DeployResponse> deploy(DeployRequest request) {
        return inTurn(request, request.getNamespace(), () -> deployer.deploy(request));
    }

    @Override
    public CompletableFuture<DeployResponse> rollback(RollbackRequest request) {
        return inTurn(request, request.getNamespace(), () -> deployer.rollback(request));
    }

    @Override
    public CompletableFuture<DeployResponse> setThreshold(SetThresholdRequest request) {
        return inTurn(request, request.getNamespace(), () -> deployer.setThreshold(request));
    }

    @Override
    public CompletableFuture<DeployResponse> promote(PromoteRequest request) {
        return inTurn(request, request.getNamespace(), () -> deployer.promote(request));
    }

    @Override
    public CompletableFuture<Deployment> dropCandidate(DropCandidateRequest request) {
        return inTurn(request, request.getNamespace(), () -> deployer.dropCandidate(request));
    }

    @Override
    public CompletableFuture<TopResponse> top(TopRequest request) {
        return calls(request, request.getNamespace(), request.getName()).top(request.getTop());
    }

    @Override
    public CompletableFuture<PeekResponse> acknowledge(AcknowledgeRequest request) {
        return calls(request, request.getNamespace(), request.getName()).acknowledge(request);
    }

    @Override
    public CompletableFuture<ForecastScore> score(ScoreRequest request) {
        return calls(request, request.getNamespace(), request.getName()).score();
    }

    @Override
    public CompletableFuture<RevisionsResponse> revisions(RevisionsRequest request) {
        return calls(request, request.getNamespace(), request.getName()).revisions();
    }

    @Override
    public CompletableFuture<DeployRequest> getRevision(GetRevisionRequest request) {
        return calls(request, request.getNamespace(), request.getName()).definition(request.getRevision());
    }

    @Override
    public List<String> namespaces() {
        return deployments.namespaces();
    }

    @Override
    public List<Backlog> backlogs(Subscription subscription) {
        return deployments.backlogs(subscription);
    }

    @Override
    public ListResponse list(ListRequest request) {
        return ListResponse.newBuilder()
                .addAllDeployments(deployments.list(request.getNamespace()))
                .build();
    }

    @Override
    public Deployment describe(DescribeRequest request) {
        return deployments.describe(request.getNamespace(), request.getName());
    }

    @Override
    public CompletableFuture<RemoveResponse> remove(RemoveRequest request) {
        return CompletableFuture.runAsync(() -> deployments.remove(request.getNamespace(), request.getName()), threads)
                .thenApply(removed -> RemoveResponse.getDefaultInstance());
    }

    @Override
    public CompletableFuture<PeekResponse> peek(PeekRequest request) {
        return new DeploymentCalls(deployments.find(request.getNamespace(), request.getName())).peek(request.getKey());
    }

    @Override
    public CompletableFuture<Deployment> setTime(SetTimeRequest request) {
        return calls(request, request.getNamespace(), request.getName()).setTime(request.getTime());
    }

    @Override
    public Call.WithRequests<ReceivedRequest> feed(Caller<FeedResponse> caller) {
        FeedCall call = new FeedCall(deployments, limits, traffic, caller, feeds);
        feeds.add(call);
        call.onReady();
        return call;
    }

    @Override
    public Call.WithRequests<TrainRequest> train(Caller<TrainResponse> caller) {
        TrainCall call = new TrainCall(deployer, limits, threads, caller, trainings);
        trainings.add(call);
        caller.requestNext();
        return call;
    }

    @Override
    public Call watch(WatchRequest request, Caller<WatchResponse> caller) {
        CallException.checkKnown(request);
        Watcher watcher = new Watcher(request, caller);
        return deployments.find(request.getNamespace(), request.getName()).watch(watcher);
    }

    @Override
    public void close() {
        trainings.forEach(call -> call.fail(CallException.stopping()));
        feeds.forEach(call -> call.fail(CallException.stopping()));
        deployments.stop(true);
        feeds.forEach(call -> call.queue().endNow(CallException.stopping()));
    }

    /** For work that may compile a model or copy episodes. */
    private <T> CompletableFuture<T> inTurn(com.google.protobuf.Message request, String namespace, Supplier<T> work) {
        CallException.checkKnown(request);
        Deployer.Turn turn = deployer.takeTurn(namespace, false);
        return CompletableFuture.supplyAsync(work, threads).whenComplete((response, failure) -> deployer.endTurn(turn));
    }

    private DeploymentCalls calls(com.google.protobuf.Message request, String namespace, String name) {
        CallException.checkKnown(request);
        return new DeploymentCalls(deployments.find(namespace, name));
    }
}
