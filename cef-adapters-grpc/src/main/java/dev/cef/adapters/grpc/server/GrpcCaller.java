package dev.cef.adapters.grpc.server;

import dev.cef.runtime.Call;
import dev.cef.runtime.CallException;
import dev.cef.runtime.Caller;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.function.Function;

/** One gRPC call as the runtime sees it. This is where the runtime's errors become statuses. */
record GrpcCaller<R>(ServerCallStreamObserver<R> out) implements Caller<R> {
    static <R> GrpcCaller<R> of(StreamObserver<R> out) {
        return new GrpcCaller<>((ServerCallStreamObserver<R>) out);
    }

    /** Passes readiness and cancellation on to the runtime. gRPC allows this only within the call's handler. */
    void connect(Call call) {
        out.setOnReadyHandler(call::onReady);
        out.setOnCancelHandler(call::onCancel);
    }

    /** Starts a call that has a stream of requests, and reads each only when the runtime asks for it. */
    <Q> StreamObserver<Q> open(Function<Caller<R>, Call.WithRequests<Q>> start) {
        out.disableAutoRequest();
        Call.WithRequests<Q> call = start.apply(this);
        connect(call);
        return new StreamObserver<>() {
            @Override
            public void onNext(Q request) {
                call.onRequest(request);
            }

            @Override
            public void onError(Throwable cancelled) {
                call.onCancel();
            }

            @Override
            public void onCompleted() {
                call.onRequestsEnded();
            }
        };
    }

    @Override
    public boolean isReady() {
        return out.isReady();
    }

    @Override
    public void requestNext() {
        out.request(1);
    }

    @Override
    public void send(R response) {
        out.onNext(response);
    }

    @Override
    public void complete() {
        out.onCompleted();
    }

    @Override
    public void fail(CallException cause) {
        Status status = switch (cause.reason()) {
            case INVALID -> Status.INVALID_ARGUMENT;
            case UNSUPPORTED -> Status.UNIMPLEMENTED;
            case NOT_FOUND -> Status.NOT_FOUND;
            case CONFLICT -> Status.FAILED_PRECONDITION;
            case OUT_OF_RANGE -> Status.OUT_OF_RANGE;
            case OVER_LIMIT, STORAGE -> Status.RESOURCE_EXHAUSTED;
            case ABORTED -> Status.ABORTED;
            case STOPPING -> Status.UNAVAILABLE;
            case INTERNAL -> Status.INTERNAL;
        };
        out.onError(status.withDescription(cause.getMessage()).asRuntimeException());
    }
}
