package dev.cef.adapters.grpc.server;

import com.google.protobuf.Message;
import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.ServiceLimits;
import dev.cef.v1.ForecastingGrpc;
import dev.cef.v1.ListRequest;
import dev.cef.v1.ListResponse;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ChannelCredentials;
import io.grpc.ClientCall;
import io.grpc.ClientInterceptors;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.Status;
import io.grpc.stub.MetadataUtils;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A real server on loopback. Its service notes each request, and ends a call when the client does. */
final class Loopback implements AutoCloseable {
    static final int MESSAGE_BYTES = 1000;
    static final int STREAMS = 8;

    /** A call that the guard has no rule for. */
    static final MethodDescriptor<ListRequest, ListResponse> UNLISTED = ForecastingGrpc.getListMethod().toBuilder()
            .setFullMethodName("cef.v1.Forecasting/Unlisted")
            .build();

    final List<Object> seen = new CopyOnWriteArrayList<>();
    final Semaphore started = new Semaphore(0);
    final Semaphore ended = new Semaphore(0);
    final GrpcServer server;
    private final List<ManagedChannel> channels = new ArrayList<>();

    Loopback(Access access) {
        ServiceDescriptor real = ForecastingGrpc.getServiceDescriptor();
        ServiceDescriptor.Builder described = ServiceDescriptor.newBuilder(real.getName())
                .setSchemaDescriptor(real.getSchemaDescriptor())
                .addMethod(UNLISTED);
        real.getMethods().forEach(described::addMethod);
        ServiceDescriptor descriptor = described.build();
        ServerServiceDefinition.Builder service = ServerServiceDefinition.builder(descriptor);
        descriptor.getMethods().forEach(method -> bind(service, method));
        server = new GrpcServer(
                service::build,
                () -> {},
                access,
                0,
                ServiceLimits.STANDARD
                        .with(ServiceLimit.MESSAGE_BYTES, MESSAGE_BYTES)
                        .with(ServiceLimit.STREAMS, STREAMS));
    }

    static Access access(@Nullable Path tokens) {
        return new Access(new Access.Settings("127.0.0.1", null, null, null, tokens, false));
    }

    Channel channel(ChannelCredentials credentials) {
        ManagedChannel channel = Grpc.newChannelBuilderForAddress("127.0.0.1", server.port(), credentials)
                .proxyDetector(address -> null)
                .build();
        channels.add(channel);
        return channel;
    }

    Channel channel() {
        return channel(InsecureChannelCredentials.create());
    }

    static Channel with(Channel channel, String authorization) {
        Metadata headers = new Metadata();
        headers.put(Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), authorization);
        return ClientInterceptors.intercept(channel, MetadataUtils.newAttachHeadersInterceptor(headers));
    }

    /** Sends the requests, ends its side, and gives the call's status. */
    @SuppressWarnings("unchecked")
    static <Q, R> Status call(Channel channel, MethodDescriptor<Q, R> method, Message... requests) {
        CompletableFuture<Status> status = new CompletableFuture<>();
        ClientCall<Q, R> call = start(channel, method, status);
        Stream.of(requests).forEach(request -> call.sendMessage((Q) request));
        call.halfClose();
        return status.join();
    }

    static <Q, R> ClientCall<Q, R> start(
            Channel channel, MethodDescriptor<Q, R> method, CompletableFuture<Status> status) {
        ClientCall<Q, R> call = channel.newCall(method, CallOptions.DEFAULT.withDeadlineAfter(60, TimeUnit.SECONDS));
        call.start(
                new ClientCall.Listener<>() {
                    @Override
                    public void onClose(Status closed, Metadata trailers) {
                        status.complete(closed);
                    }
                },
                new Metadata());
        call.request(10);
        return call;
    }

    @Override
    public void close() {
        channels.forEach(ManagedChannel::shutdownNow);
        server.close();
    }

    private <Q, R> void bind(ServerServiceDefinition.Builder service, MethodDescriptor<Q, R> method) {
        service.addMethod(method, (call, headers) -> {
            call.request(10);
            started.release();
            return new ServerCall.Listener<Q>() {
                @Override
                public void onMessage(Q message) {
                    seen.add(message);
                }

                @Override
                public void onHalfClose() {
                    call.sendHeaders(new Metadata());
                    call.sendMessage(method.parseResponse(InputStream.nullInputStream()));
                    call.close(Status.OK, new Metadata());
                }

                @Override
                public void onCancel() {
                    ended.release();
                }
            };
        });
    }
}
