package dev.cef.adapters.grpc.server;

import io.grpc.Context;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import java.util.concurrent.Semaphore;

/** Bounds the open streams of all connections together. Single calls count apart, so streams cannot lock out an admin. */
final class CallLimit implements ServerInterceptor {
    private final int most;
    private final Semaphore streams;
    private final Semaphore singles;

    CallLimit(int most) {
        this.most = most;
        streams = new Semaphore(most);
        singles = new Semaphore(Math.max(most, GrpcServer.SPARE_CALLS));
    }

    @Override
    public <Q, R> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
        MethodDescriptor<Q, R> method = call.getMethodDescriptor();
        if (!method.getFullMethodName().equals(TokenInterceptor.PROBE)) {
            boolean single = method.getType() == MethodDescriptor.MethodType.UNARY;
            Semaphore places = single ? singles : streams;
            if (!places.tryAcquire()) {
                return TokenInterceptor.refuse(
                        call,
                        Status.RESOURCE_EXHAUSTED.withDescription((single
                                        ? "too many calls are under way"
                                        : "over the limit of " + most + " open streams")
                                + "; try again when one has ended, or raise --max-streams"));
            }
            // A call's context is cancelled however the call ends.
            Context.current().addListener(ended -> places.release(), Runnable::run);
        }
        return next.startCall(call, headers);
    }
}
