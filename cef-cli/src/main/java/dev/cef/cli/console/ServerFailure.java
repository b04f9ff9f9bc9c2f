package dev.cef.cli.console;

/** A server was away or could not go on, through no fault in the user's input. The message says all. */
public final class ServerFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public ServerFailure(String message, Throwable cause) {
        super(message, cause);
    }
}
