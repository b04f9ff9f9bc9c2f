package dev.cef.adapters.grpc.service;

import dev.cef.adapters.grpc.wire.Received;
import dev.cef.v1.FeedRequest;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.ForecastingGrpc;
import io.grpc.MethodDescriptor;
import io.grpc.ServerMethodDefinition;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.stub.ServerCalls;
import java.util.List;

/** Binds the calls as the generated code does, but gives Feed each request with its bytes. */
final class Binding {
    private Binding() {}

    static ServerServiceDefinition of(
            ForecastingGrpc.AsyncService service, ServerCalls.BidiStreamingMethod<Received, FeedResponse> feed) {
        MethodDescriptor<FeedRequest, FeedResponse> plain = ForecastingGrpc.getFeedMethod();
        ServerMethodDefinition<Received, FeedResponse> withBytes = ServerMethodDefinition.create(
                plain.toBuilder(Received.MARSHALLER, plain.getResponseMarshaller())
                        .setSchemaDescriptor(plain.getSchemaDescriptor())
                        .build(),
                ServerCalls.asyncBidiStreamingCall(feed));
        List<ServerMethodDefinition<?, ?>> methods = ForecastingGrpc.bindService(service).getMethods().stream()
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
}
