package dev.cef.runtime;

/**
 * The client's end of a streaming call, which an adapter implements. No method may block. The runtime calls them from
 * any thread, but never two of {@link #send}, {@link #complete} and {@link #fail} at once.
 *
 * @param <R> the type of the responses
 */
public interface Caller<R> {
    /** Whether a response would go out without piling up. When that becomes true, call {@link Call#onReady}. */
    boolean isReady();

    /** Asks for one more request. The adapter delivers none that was not asked for. */
    void requestNext();

    void send(R response);

    void complete();

    void fail(CallException cause);
}
