package dev.cef.domain.event;

/** A consumer that answers as events come, and so cannot wait until their times are beyond doubt. */
public interface LiveConsumer extends EventConsumer {
    /** Moves the stream's time on without an event, which may end episodes. */
    void advanceTo(long time);

    /** Takes one event whose time counts for its own key alone: the stream's time stays where it is. */
    void acceptAhead(EventBatch single);

    /** Forgets the stream's time and every episode, without ending any. */
    void startOver();

    /** The shortest gap, deadline or window that one key's time can end for another; {@code Long.MAX_VALUE} for none. */
    default long shortestSpan() {
        return Long.MAX_VALUE;
    }

    /** Sets the stream's time back, and keeps every episode. It is called only where there is a {@link #shortestSpan}. */
    default void setTimeBack(long time) {}
}
