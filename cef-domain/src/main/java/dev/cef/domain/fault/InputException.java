package dev.cef.domain.fault;

/** A fault in the user's pattern, input or flags. The message names the place, the cause and the remedy. */
public class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }
}
