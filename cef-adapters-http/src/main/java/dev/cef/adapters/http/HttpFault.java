package dev.cef.adapters.http;

import dev.cef.runtime.CallException;

/** Why a request is refused. The message is for the client. */
final class HttpFault extends RuntimeException {
    private static final long serialVersionUID = 1;

    final int status;

    HttpFault(int status, String message) {
        super(message);
        this.status = status;
    }

    static HttpFault from(Throwable failure) {
        if (failure instanceof HttpFault known) {
            return known;
        }
        CallException cause = CallException.from(failure);
        int status = switch (cause.reason()) {
            case INVALID, UNSUPPORTED -> 400;
            case NOT_FOUND -> 404;
            case CONFLICT, ABORTED -> 409;
            case OUT_OF_RANGE -> 410;
            case OVER_LIMIT -> 429;
            case INTERNAL -> 500;
            case STOPPING -> 503;
            case STORAGE -> 507;
        };
        return new HttpFault(status, String.valueOf(cause.getMessage()));
    }
}
