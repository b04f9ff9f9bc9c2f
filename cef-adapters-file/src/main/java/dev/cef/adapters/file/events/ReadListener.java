package dev.cef.adapters.file.events;

/** Hears how a reading gets on, about once a batch, on the thread that asked for it. */
public interface ReadListener {
    ReadListener NONE = new ReadListener() {};

    /** So many rows of files have been read. */
    default void read(long rows) {}

    /** All rows are read, and so many of their events have come out of the sort. */
    default void sorted(long events, long total) {}

    /** The first fault of its kind in a live stream, whose summary may be a long way off. */
    default void warn(String text) {}

    /** The reading is over, well or badly. */
    default void ended() {}
}
