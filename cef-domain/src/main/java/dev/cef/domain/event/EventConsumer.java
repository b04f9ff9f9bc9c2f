package dev.cef.domain.event;

/** Takes a stream of events, on one thread at a time. */
public interface EventConsumer {
    void accept(EventBatch batch);

    /** Ends every open episode at the stream's time. The end of the input alone ends none. */
    default void endEpisodes() {}

    /** Likewise for one key. */
    default void endEpisode(String key) {}
}
