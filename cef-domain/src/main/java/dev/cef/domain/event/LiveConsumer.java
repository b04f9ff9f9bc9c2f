package dev.cef.domain.event;

/** A consumer that answers as events come, and so cannot wait until their times are beyond doubt. */
public interface LiveConsumer extends EventConsumer {
    /** Moves the stream's time on without an event, which may end episodes. */
    void advanceTo(long time);

    /** Takes one event whose time counts for its own key alone: the stream's time stays where it is. */
    void acceptAhead(EventBatch single);

    /** Forgets the stream's time and every episode, without ending any. */
    void startOver();
}
