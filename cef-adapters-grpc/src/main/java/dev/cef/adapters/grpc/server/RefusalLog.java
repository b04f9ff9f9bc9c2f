package dev.cef.adapters.grpc.server;

import dev.cef.runtime.ServerLog;
import io.grpc.ForwardingServerCall;
import io.grpc.Grpc;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;

/** Leaves a line in the server's log for each call that is refused or fails, whoever ends it so. */
final class RefusalLog implements ServerInterceptor {
    @Override
    public <Q, R> ServerCall.Listener<Q> interceptCall(
            ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
        ServerCall<Q, R> logged = new ForwardingServerCall.SimpleForwardingServerCall<>(call) {
            @Override
            public void close(Status status, Metadata trailers) {
                // A server that stops ends every stream as unavailable, which is no refusal.
                if (!status.isOk() && status.getCode() != Status.Code.UNAVAILABLE) {
                    ServerLog.refusal(call.getMethodDescriptor().getBareMethodName() + " from "
                            + call.getAttributes().get(Grpc.TRANSPORT_ATTR_REMOTE_ADDR) + " ended as "
                            + status.getCode() + ": " + status.getDescription());
                }
                super.close(status, trailers);
            }
        };
        return next.startCall(logged, headers);
    }
}
