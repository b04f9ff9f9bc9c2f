package dev.cef.runtime.deployment;

import dev.cef.runtime.CallException;
import dev.cef.runtime.message.Reply;
import dev.cef.v1.Open;
import java.util.List;

/** A Feed stream, as a deployment sees it. Its methods are called on the deployment's thread, and must not block. */
public interface FeedStream {
    /**
     * How much a stream may have in flight. A deployment commits after half of that, so that the next requests are
     * read while it waits for the disk.
     */
    long WINDOW = 4 << 20;

    Open open();

    /** Comes once for each piece of work, with its weight; with no responses where the work failed or was dropped. */
    void answer(List<Reply> responses, long weight);

    /** The deployment takes nothing more from this stream. */
    void fail(CallException cause);

    /** Ends the stream at once, since the work that it has in flight will never be answered. Any thread may call it. */
    void abandon(CallException cause);
}
