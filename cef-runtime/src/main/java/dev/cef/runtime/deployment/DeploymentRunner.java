package dev.cef.runtime.deployment;

import com.google.protobuf.ByteString;
import dev.cef.domain.port.Journal;
import dev.cef.runtime.Call;
import dev.cef.runtime.CallException;
import dev.cef.runtime.CallException.Reason;
import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.stored.Entry;
import dev.cef.v1.DeployResponse;
import dev.cef.v1.Deployment;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.PeekResponse;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One deployment. Any thread may call it, and none is kept waiting: the work is posted to the deployment's mailbox. */
public final class DeploymentRunner {
    private final Planner planner;
    private final ServiceLimits limits;
    private final JournaledState journaled;
    private final DeploymentMeters meters;
    private final FeedCommitter committer;
    private final Mailbox mailbox;
    private final Set<Watcher> watchers = new LinkedHashSet<>();

    /** Why it takes no more work. */
    private @Nullable CallException ended;

    /** {@link #create} or {@link #load} must come first. */
    public DeploymentRunner(
            Journal journal, Planner planner, ServiceLimits limits, MeterRegistry registry, Executor threads) {
        this.planner = planner;
        this.limits = limits;
        journaled = new JournaledState(journal, planner, limits);
        meters = new DeploymentMeters(registry);
        committer = new FeedCommitter(journaled, limits, meters);
        mailbox = new Mailbox(threads, this::commit);
    }

    /** As of the last commit. */
    public Deployment describe() {
        return meters.description();
    }

    public CompletableFuture<DeployResponse> create(DeploymentPlan plan) {
        return post(() -> install(DeploymentChange.first(plan, planner)));
    }

    public CompletableFuture<Deployment> load() {
        return post(() -> {
            meters.show(journaled.load());
            return describe();
        });
    }

    public CompletableFuture<DeployResponse> replace(DeploymentPlan plan, boolean mayDrop) {
        return ask(() -> {
            DeploymentState old = journaled.state();
            DeploymentChange change = DeploymentChange.from(old, plan, planner, mayDrop);
            if (change.change() == DeployResponse.Change.CHANGE_NONE) {
                return change.response();
            }
            DeployResponse response = install(change);
            if (!plan.sharesKeyAndTime(old.run.plan)) {
                committer.failAll(new CallException(
                        Reason.ABORTED, "the deployment changed its key or time; open the stream again"));
            }
            return response;
        });
    }

    public CompletableFuture<PeekResponse> peek(String key) {
        return ask(() -> journaled.state().run.peek(key));
    }

    /** Answers with the stream's first responses, at the weight given. */
    public void open(FeedStream stream, @Nullable Long received, long weight) {
        mailbox.post(() -> {
            List<FeedResponse> responses = List.of();
            try {
                prepare();
                responses = committer.open(stream, received);
            } catch (RuntimeException | Error e) {
                stream.fail(CallException.from(e));
            }
            stream.answer(responses, weight);
        });
    }

    /** With the bytes that the entry's request came as. */
    public void feed(FeedStream stream, Entry entry, ByteString request, long weight) {
        long arrival = System.nanoTime();
        mailbox.post(() -> {
            committer.take(stream, entry, request, weight, arrival);
            if (committer.isCommitDue()) {
                commit();
            }
        });
    }

    public void leave(FeedStream stream) {
        mailbox.post(() -> committer.leave(stream));
    }

    public Call watch(Watcher watcher) {
        mailbox.post(() -> {
            try {
                prepare();
                watcher.start(journaled.state().alerts);
                watchers.add(watcher);
            } catch (RuntimeException | Error e) {
                watcher.fail(CallException.from(e));
            }
        });
        return new Call() {
            @Override
            public void onReady() {
                // The commit that follows any task sends the watchers their alerts.
                mailbox.post(() -> {});
            }

            @Override
            public void onCancel() {
                mailbox.post(() -> watchers.remove(watcher));
            }
        };
    }

    /** Answers what was posted before, ends every stream with the cause, and closes the journal. */
    public CompletableFuture<Deployment> end(CallException cause, boolean willResume) {
        return post(() -> {
            if (ended == null) {
                commit();
                ended = cause;
                committer.failAll(cause);
                watchers.forEach(watcher -> watcher.fail(cause));
                watchers.clear();
                meters.close();
                if (willResume) {
                    attempt(journaled::compactForStop);
                }
                journaled.close();
            }
            return describe();
        });
    }

    private DeployResponse install(DeploymentChange change) {
        journaled.replace(change.next());
        meters.show(change.next());
        return change.response();
    }

    /** For work that must see only what is on the disk. */
    private <T> CompletableFuture<T> ask(Supplier<T> work) {
        return post(() -> {
            prepare();
            return work.get();
        });
    }

    private void prepare() {
        if (ended != null) {
            throw ended;
        }
        commit();
    }

    private <T> CompletableFuture<T> post(Supplier<T> work) {
        return CompletableFuture.supplyAsync(work, mailbox::post);
    }

    /** Figures are shown before answers, so that a client that has its answer finds its events counted. */
    private void commit() {
        committer.sync();
        boolean live = ended == null && describe().getRevision() > 0 && attempt(() -> meters.show(journaled.state()));
        committer.answer();
        if (live) {
            attempt(() -> {
                AlertRing alerts = journaled.state().alerts;
                watchers.removeIf(watcher -> !watcher.catchUp(alerts));
                alerts.trim(limits.get(ServiceLimit.ALERT_BYTES));
                journaled.compact();
            });
        }
    }

    /** For work that no request waits for. Its failure is logged, and loses nothing: the journal has it all. */
    private static boolean attempt(Runnable work) {
        try {
            work.run();
            return true;
        } catch (RuntimeException | Error e) {
            CallException.log(e);
            return false;
        }
    }
}
