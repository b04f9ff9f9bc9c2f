package dev.cef.domain.fault;

/** Work that would pass one of the {@link Limits}. */
public final class LimitException extends InputException {
    private static final long serialVersionUID = 1L;

    public LimitException(String message) {
        super(message);
    }
}
