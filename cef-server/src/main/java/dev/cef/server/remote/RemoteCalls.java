package dev.cef.server.remote;

import com.google.protobuf.Message;
import dev.cef.adapters.grpc.client.CefClient;
import dev.cef.domain.fault.InputException;
import dev.cef.server.send.ConnectionOptions;
import dev.cef.server.send.Statuses;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.function.Consumer;

/** Makes a command's calls, and explains their failures. It is apart from the commands, so that listing those loads nothing of gRPC. */
final class RemoteCalls {
    private RemoteCalls() {}

    /** Takes the builder of a request about one deployment, all of which have these two fields. */
    static <B> B named(B builder, String namespace, String name) {
        Message.Builder request = (Message.Builder) builder;
        request.setField(request.getDescriptorForType().findFieldByName("namespace"), namespace);
        request.setField(request.getDescriptorForType().findFieldByName("name"), name);
        return builder;
    }

    static void make(ConnectionOptions connection, Consumer<CefClient> calls) {
        try (CefClient client = connection.client()) {
            calls.accept(client);
        } catch (StatusRuntimeException e) {
            Status.Code code = e.getStatus().getCode();
            throw code == Status.Code.FAILED_PRECONDITION || code == Status.Code.OUT_OF_RANGE
                    ? new InputException(
                            connection.address() + ": " + e.getStatus().getDescription(), e)
                    : Statuses.explained(e, connection.address(), "");
        }
    }
}
