package dev.cef.runtime;

import dev.cef.v1.Deployment;
import dev.cef.v1.Result;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** What one deployment has yet to tell one {@link Subscription}. No method blocks. */
public interface Backlog {
    /**
     * A match; a forecast at which an alert starts or ends; or, with neither, an episode that ended during its alert.
     *
     * @param position rises with the deployment's notices, across restarts too
     */
    record Notice(long position, Result result) {}

    Deployment deployment();

    /** The same object for as long as the deployment is not removed; one that is made anew counts its positions from 1 again. */
    Object identity();

    /** The oldest that wait. All are on the disk. */
    List<Notice> next(int most);

    /** All up to this position have arrived, or need not be sent. {@code failure} is why the next has not; empty if there is no such cause. */
    void delivered(long position, String failure);

    /** The keys whose alerts have started and not ended. */
    CompletableFuture<List<String>> alerting();
}
