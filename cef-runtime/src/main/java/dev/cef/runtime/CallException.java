package dev.cef.runtime;

import com.google.protobuf.ByteString;
import com.google.protobuf.Message;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.LimitException;
import dev.cef.domain.fault.PluginException;
import java.util.concurrent.CompletionException;

/** Why a call to the runtime failed. The message is for the client: it names the cause and the remedy. */
public final class CallException extends RuntimeException {
    /** Each adapter maps these to the statuses of its protocol. */
    public enum Reason {
        /** The request, pattern or model is faulty. */
        INVALID,
        /** The request has fields of a later release. */
        UNSUPPORTED,
        /** There is no such deployment. */
        NOT_FOUND,
        /** The request does not fit the deployment as it stands, or a plugin failed on an event. */
        CONFLICT,
        /** The responses or alerts that were asked for are no longer kept, or never existed. */
        OUT_OF_RANGE,
        /** A limit was met, or memory ran out. */
        OVER_LIMIT,
        /** The stored state cannot be read or written. */
        STORAGE,
        /** Another stream took over the producer, or the deployment was removed or changed its fields. */
        ABORTED,
        /** The server is stopping. */
        STOPPING,
        /** A bug in the server. */
        INTERNAL
    }

    private static final long serialVersionUID = 1;
    private static final System.Logger LOG = System.getLogger("dev.cef.service");

    /** In bytes. A message may travel in a header, escaped to up to thrice this, and clients refuse one beyond 8 KB. */
    private static final int LONGEST_MESSAGE = 2400;

    private final Reason reason;

    public CallException(Reason reason, String message) {
        super(shorten(message));
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }

    public static CallException invalid(String message) {
        return new CallException(Reason.INVALID, message);
    }

    /** Refuses the fields of a later release: an instruction that is not understood must not seem to have been obeyed. */
    public static void checkKnown(Message message) {
        if (!message.getUnknownFields().isEmpty()) {
            throw new CallException(
                    Reason.UNSUPPORTED,
                    "this server does not know the fields "
                            + message.getUnknownFields().asMap().keySet() + " of "
                            + message.getDescriptorForType().getName() + "; leave them unset, or upgrade the server");
        }
    }

    public static CallException stopping() {
        return new CallException(Reason.STOPPING, "the server is stopping; try again");
    }

    /** The cause names the server's files, so it goes to the log and not over the wire. */
    public static CallException storage(Throwable cause) {
        LOG.log(System.Logger.Level.WARNING, "cannot use the stored state: " + PluginException.describe(cause));
        return new CallException(
                Reason.STORAGE,
                "the server cannot use its stored state, most likely because the disk is full (its log"
                        + " has the cause); all that was answered is safe; make room, and send the rest again");
    }

    /** Logs a failure that reaches no client. A {@code CallException} was logged when it was made, if it had to be. */
    public static void log(Throwable failure) {
        if (!(failure instanceof CallException)) {
            LOG.log(System.Logger.Level.WARNING, "a deployment failed: " + PluginException.describe(failure));
        }
    }

    /** Translates any failure. One that nobody expected is logged, and its details are kept from the client. */
    public static CallException from(Throwable failure) {
        if (failure instanceof CallException known) {
            return known;
        } else if (failure instanceof CompletionException && failure.getCause() != null) {
            return from(failure.getCause());
        } else if (failure instanceof OutOfMemoryError) {
            return new CallException(
                    Reason.OVER_LIMIT, "the server is out of memory; give it a larger heap, or lower its limits");
        } else if (failure instanceof PluginException) {
            return new CallException(Reason.CONFLICT, String.valueOf(failure.getMessage()));
        } else if (failure instanceof InputException) {
            return new CallException(
                    failure instanceof LimitException ? Reason.OVER_LIMIT : Reason.INVALID,
                    String.valueOf(failure.getMessage()));
        }
        LOG.log(System.Logger.Level.ERROR, "a call failed unexpectedly", failure);
        return new CallException(Reason.INTERNAL, "the server failed; its log has the cause");
    }

    private static String shorten(String message) {
        ByteString bytes = ByteString.copyFromUtf8(message);
        return bytes.size() > LONGEST_MESSAGE
                ? bytes.substring(0, LONGEST_MESSAGE).toStringUtf8() + "..."
                : message;
    }
}
