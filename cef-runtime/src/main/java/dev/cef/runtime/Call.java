package dev.cef.runtime;

/** The runtime's end of a streaming call. An adapter calls one method at a time, and none of them blocks. */
public interface Call {
    /** A call in which the client streams requests too. */
    interface WithRequests<Q> extends Call {
        /** Delivers the request that {@link Caller#requestNext} asked for. */
        void onRequest(Q request);

        /** The client has sent its last request, and still reads the responses. */
        void onRequestsEnded();
    }

    /** The {@link Caller} can take more responses. */
    default void onReady() {}

    /** The client has gone. This may be called more than once. */
    void onCancel();
}
