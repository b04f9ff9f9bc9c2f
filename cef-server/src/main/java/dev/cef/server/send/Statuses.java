package dev.cef.server.send;

import dev.cef.cli.console.ServerFailure;
import dev.cef.domain.fault.InputException;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;

/** A call's failure as a message and an exit status. */
public final class Statuses {
    private Statuses() {}

    /** {@code resume} is added where trying again can help. */
    public static RuntimeException explained(StatusRuntimeException failure, String address, String resume) {
        Status status = failure.getStatus();
        Throwable cause = status.getCause();
        String said = address + ": " + status.getDescription()
                + (cause == null || cause.getMessage() == null ? "" : " (" + cause.getMessage() + ")");
        return switch (status.getCode()) {
            case INVALID_ARGUMENT, NOT_FOUND, PERMISSION_DENIED -> new InputException(said, failure);
            case UNAUTHENTICATED ->
                new InputException(said + "; the token is taken from CEF_TOKEN or --token-file", failure);
            case UNAVAILABLE ->
                new ServerFailure(
                        "cannot reach " + said
                                + "; check that 'cef serve' runs there and that the TLS flags fit it, or raise --wait"
                                + resume,
                        failure);
            default -> new ServerFailure(said + resume, failure);
        };
    }
}
