package dev.cef.domain.port;

import java.util.List;

/**
 * The port to what a server keeps across restarts: a journal for each deployment. A failed read or write throws an
 * unchecked exception, and never loses what was synced.
 */
public interface StateStore extends AutoCloseable {
    /** Of the journals that have a snapshot. A name is any text. */
    List<String> names();

    /** A new name's journal is empty, and comes to exist with its first snapshot. */
    Journal open(String name);

    /** In one step. The journal must be closed. */
    void remove(String name);

    @Override
    void close();
}
