package dev.cef.adapters.grpc.wire;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.LimitException;
import dev.cef.domain.fault.PluginException;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.Locale;
import java.util.concurrent.CompletionException;

/** The statuses with which calls fail. */
public final class CallFaults {
    private static final System.Logger LOG = System.getLogger("dev.cef.service");

    /** In bytes. A status travels in a header, escaped to up to thrice this, and clients refuse one beyond 8 KB. */
    private static final int LONGEST_MESSAGE = 2400;

    private CallFaults() {}

    public static StatusRuntimeException of(Status status, String message) {
        ByteString bytes = ByteString.copyFromUtf8(message);
        String shown = bytes.size() > LONGEST_MESSAGE
                ? bytes.substring(0, LONGEST_MESSAGE).toStringUtf8() + "..."
                : message;
        return status.withDescription(shown).asRuntimeException();
    }

    public static StatusRuntimeException invalid(String message) {
        return of(Status.INVALID_ARGUMENT, message);
    }

    /** Refuses the fields of a later release: an instruction that is not understood must not pass for obeyed. */
    public static void checkKnown(Message message) {
        if (!message.getUnknownFields().isEmpty()) {
            throw of(
                    Status.UNIMPLEMENTED,
                    "this server does not know the fields "
                            + message.getUnknownFields().asMap().keySet() + " of "
                            + message.getDescriptorForType().getName() + "; leave them unset, or upgrade the server");
        }
    }

    public static StatusRuntimeException overLimit(long limit, String unit, String remedy, String flag) {
        return of(
                Status.RESOURCE_EXHAUSTED,
                String.format(Locale.ROOT, "over the limit of %,d %s; %s, or raise %s", limit, unit, remedy, flag));
    }

    public static StatusRuntimeException stopping() {
        return of(Status.UNAVAILABLE, "the server is stopping; try again");
    }

    /** The cause names the server's files, so it goes to the log and not over the wire. */
    public static StatusRuntimeException storage(Throwable cause) {
        LOG.log(System.Logger.Level.WARNING, "cannot use the stored state: " + PluginException.describe(cause));
        return Status.RESOURCE_EXHAUSTED
                .withDescription("the server cannot use its stored state, most likely because the disk is full (its log"
                        + " has the cause); all that was answered is safe; make room, and send the rest again")
                .withCause(cause)
                .asRuntimeException();
    }

    /** For a failure that no call is told of. One that is a status was logged when it became that. */
    public static void log(Throwable failure) {
        if (!(failure instanceof StatusRuntimeException)) {
            LOG.log(System.Logger.Level.WARNING, "a deployment failed: " + PluginException.describe(failure));
        }
    }

    public static StatusRuntimeException from(Throwable failure) {
        if (failure instanceof StatusRuntimeException known) {
            return known;
        } else if (failure instanceof CompletionException && failure.getCause() != null) {
            return from(failure.getCause());
        } else if (failure instanceof OutOfMemoryError) {
            return of(
                    Status.RESOURCE_EXHAUSTED,
                    "the server is out of memory; give it a larger heap, or lower its limits");
        } else if (failure instanceof PluginException) {
            return of(Status.FAILED_PRECONDITION, String.valueOf(failure.getMessage()));
        } else if (failure instanceof InputException) {
            return of(
                    failure instanceof LimitException ? Status.RESOURCE_EXHAUSTED : Status.INVALID_ARGUMENT,
                    String.valueOf(failure.getMessage()));
        }
        LOG.log(System.Logger.Level.ERROR, "a call failed unexpectedly", failure);
        return Status.INTERNAL
                .withDescription("the server failed; its log has the cause")
                .withCause(failure)
                .asRuntimeException();
    }
}
