package dev.cef.adapters.grpc.server;

import dev.cef.runtime.CallException;
import dev.cef.runtime.DeploymentService;
import dev.cef.runtime.ReceivedRequest;
import dev.cef.v1.AcknowledgeRequest;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.DeployResponse;
import dev.cef.v1.Deployment;
import dev.cef.v1.DescribeRequest;
import dev.cef.v1.DropCandidateRequest;
import dev.cef.v1.FeedRequest;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.ForecastScore;
import dev.cef.v1.ForecastingGrpc;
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
import io.grpc.BindableService;
import io.grpc.MethodDescriptor;
import io.grpc.ServerMethodDefinition;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.stub.ServerCalls;
import io.grpc.stub.StreamObserver;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** The calls of cef.v1, passed on to the runtime. None blocks its thread, so a server may use a direct executor. */
public final class GrpcService implements ForecastingGrpc.AsyncService, BindableService {
    /** A Feed stream counts as ready while fewer bytes than this wait to be sent. */
    private static final int READY_BYTES = 1 << 18;

    private final DeploymentService runtime;

    public GrpcService(DeploymentService runtime) {
        this.runtime = runtime;
    }

    @Override
    public void deploy(DeployRequest request, StreamObserver<DeployResponse> out) {
        reply(out, () -> runtime.deploy(request));
    }

    @Override
    public void list(ListRequest request, StreamObserver<ListResponse> out) {
        reply(out, () -> CompletableFuture.completedFuture(runtime.list(request)));
    }

    @Override
    public void describe(DescribeRequest request, StreamObserver<Deployment> out) {
        reply(out, () -> CompletableFuture.completedFuture(runtime.describe(request)));
    }

    @Override
    public void remove(RemoveRequest request, StreamObserver<RemoveResponse> out) {
        reply(out, () -> runtime.remove(request));
    }

    @Override
    public void peek(PeekRequest request, StreamObserver<PeekResponse> out) {
        reply(out, () -> runtime.peek(request));
    }

    @Override
    public void setTime(SetTimeRequest request, StreamObserver<Deployment> out) {
        reply(out, () -> runtime.setTime(request));
    }

    @Override
    public void top(TopRequest request, StreamObserver<TopResponse> out) {
        reply(out, () -> runtime.top(request));
    }

    @Override
    public void acknowledge(AcknowledgeRequest request, StreamObserver<PeekResponse> out) {
        reply(out, () -> runtime.acknowledge(request));
    }

    @Override
    public void score(ScoreRequest request, StreamObserver<ForecastScore> out) {
        reply(out, () -> runtime.score(request));
    }

    @Override
    public void revisions(RevisionsRequest request, StreamObserver<RevisionsResponse> out) {
        reply(out, () -> runtime.revisions(request));
    }

    @Override
    public void getRevision(GetRevisionRequest request, StreamObserver<DeployRequest> out) {
        reply(out, () -> runtime.getRevision(request));
    }

    @Override
    public void rollback(RollbackRequest request, StreamObserver<DeployResponse> out) {
        reply(out, () -> runtime.rollback(request));
    }

    @Override
    public void setThreshold(SetThresholdRequest request, StreamObserver<DeployResponse> out) {
        reply(out, () -> runtime.setThreshold(request));
    }

    @Override
    public void promote(PromoteRequest request, StreamObserver<DeployResponse> out) {
        reply(out, () -> runtime.promote(request));
    }

    @Override
    public void dropCandidate(DropCandidateRequest request, StreamObserver<Deployment> out) {
        reply(out, () -> runtime.dropCandidate(request));
    }

    @Override
    public void watch(WatchRequest request, StreamObserver<WatchResponse> out) {
        GrpcCaller<WatchResponse> caller = GrpcCaller.of(out);
        try {
            caller.connect(runtime.watch(request, caller));
        } catch (RuntimeException e) {
            caller.fail(CallException.from(e));
        }
    }

    @Override
    public StreamObserver<TrainRequest> train(StreamObserver<TrainResponse> out) {
        return GrpcCaller.of(out).open(runtime::train);
    }

    private StreamObserver<ReceivedRequest> openFeed(StreamObserver<FeedResponse> out) {
        GrpcCaller<FeedResponse> caller = GrpcCaller.of(out);
        caller.out().setOnReadyThreshold(READY_BYTES);
        return caller.open(runtime::feed);
    }

    /** Binds the calls as the generated code does, but gives Feed each request with its bytes. */
    @Override
    public ServerServiceDefinition bindService() {
        MethodDescriptor<FeedRequest, FeedResponse> plain = ForecastingGrpc.getFeedMethod();
        ServerMethodDefinition<ReceivedRequest, FeedResponse> withBytes = ServerMethodDefinition.create(
                plain.toBuilder(new FeedMarshaller(), plain.getResponseMarshaller())
                        .setSchemaDescriptor(plain.getSchemaDescriptor())
                        .build(),
                ServerCalls.asyncBidiStreamingCall(this::openFeed));
        List<ServerMethodDefinition<?, ?>> methods = ForecastingGrpc.bindService(this).getMethods().stream()
                .<ServerMethodDefinition<?, ?>>map(
                        method -> method.getMethodDescriptor().equals(plain) ? withBytes : method)
                .toList();
        ServiceDescriptor.Builder descriptor = ServiceDescriptor.newBuilder(ForecastingGrpc.SERVICE_NAME)
                .setSchemaDescriptor(ForecastingGrpc.getServiceDescriptor().getSchemaDescriptor());
        methods.forEach(method -> descriptor.addMethod(method.getMethodDescriptor()));
        ServerServiceDefinition.Builder definition = ServerServiceDefinition.builder(descriptor.build());
        methods.forEach(definition::addMethod);
        return definition.build();
    }

    private static <T> void reply(StreamObserver<T> out, Supplier<CompletableFuture<T>> work) {
        GrpcCaller<T> caller = GrpcCaller.of(out);
        // With a handler, answering a cancelled call is no error.
        caller.out().setOnCancelHandler(() -> {});
        CompletableFuture.completedFuture(work)
                .thenCompose(Supplier::get)
                .thenAccept(response -> {
                    caller.send(response);
                    caller.complete();
                })
                .exceptionally(failure -> {
                    caller.fail(CallException.from(failure));
                    return null;
                });
    }
}
