package dev.cef.runtime.deployment;

import com.google.protobuf.ByteString;
import dev.cef.domain.port.Journal;
import dev.cef.runtime.Call;
import dev.cef.runtime.CallException;
import dev.cef.runtime.CallException.Reason;
import dev.cef.runtime.MemoryBudget;
import dev.cef.runtime.ServerLog;
import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.message.Reply;
import dev.cef.runtime.stored.Entry;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.DeployResponse;
import dev.cef.v1.Deployment;
import dev.cef.v1.PeekResponse;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One deployment. Any thread may call it, and none is kept waiting: the work is posted to the deployment's mailbox. */
public final class DeploymentRunner {
    private final Planner planner;
    private final Admission admission;
    private final JournaledState journaled;
    private final DeploymentMeters meters;
    private final FeedCommitter committer;
    private final Mailbox mailbox;
    private final Watchers watchers;

    /** Who waits for it, for {@link #abandon} to reach from another thread. */
    private final Set<FeedStream> streams = ConcurrentHashMap.newKeySet();

    private final Set<Consumer<CallException>> calls = ConcurrentHashMap.newKeySet();

    /** Why it takes no more work. */
    private volatile @Nullable CallException ended;

    private volatile @Nullable DeploymentPlan plan;

    /** {@link #create} or {@link #load} must come first. */
    public DeploymentRunner(
            Journal journal,
            Planner planner,
            ServiceLimits limits,
            MemoryBudget budget,
            MeterRegistry registry,
            Executor threads) {
        this.planner = planner;
        admission = new Admission(limits, budget);
        watchers = new Watchers(limits.get(ServiceLimit.ALERT_BYTES));
        journaled = new JournaledState(journal, planner, limits);
        meters = new DeploymentMeters(registry);
        committer = new FeedCommitter(journaled, limits, meters, admission);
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
            show(journaled.load());
            return describe();
        });
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The inner future is joined to the outer.
    public CompletableFuture<DeployResponse> replace(DeploymentPlan plan, boolean mayDrop) {
        return watched(ask(() -> swapInSlices(plan)).thenCompose(swap -> swap))
                .thenCompose(done ->
                        done.map(CompletableFuture::completedFuture).orElseGet(() -> replaceAtOnce(plan, mayDrop)));
    }

    /** It gives nothing where this is no swap of many episodes, or the slices were given up. */
    private CompletableFuture<Optional<DeployResponse>> swapInSlices(DeploymentPlan wanted) {
        DeploymentState old = journaled.state();
        if (wanted.fingerprint() != old.run.plan.fingerprint() || planOf(wanted.definition()) != null) {
            return CompletableFuture.completedFuture(Optional.empty());
        }
        admission.checkSwap(old);
        DeploymentState next = DeploymentChange.successor(old, wanted, planner);
        List<DeploymentChange> made = new ArrayList<>();
        CompletableFuture<Boolean> done = wanted.sharesKeyAndTime(old.run.plan)
                ? journaled.replaceInSlices(next, () -> made.add(DeploymentChange.swapped(old, next)))
                : null;
        return done == null
                ? CompletableFuture.completedFuture(Optional.empty())
                : done.thenApply(inForce -> inForce ? Optional.of(announce(made.get(0))) : Optional.empty());
    }

    private CompletableFuture<DeployResponse> replaceAtOnce(DeploymentPlan plan, boolean mayDrop) {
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

    /** Its plan, if that has this definition: compiling it again would take as much memory once more. */
    public @Nullable DeploymentPlan planOf(DeployRequest wanted) {
        DeploymentPlan running = plan;
        return running != null && running.definition().equals(wanted) ? running : null;
    }

    public CompletableFuture<Deployment> setTime(long time) {
        return ask(() -> {
            DeploymentState state = journaled.state();
            if (!state.run.engine.schema().timed()) {
                throw new CallException(Reason.CONFLICT, "the pattern has no time to set; name its field under 'time'");
            }
            committer.setTime(time);
            ServerLog.note(state.run.plan.title() + ": its time was set to " + Instant.EPOCH.plusNanos(time));
            show(state);
            return describe();
        });
    }

    public CompletableFuture<PeekResponse> peek(String key) {
        return ask(() -> journaled.state().run.peek(key));
    }

    /** Answers with the stream's first responses, at the weight given. */
    public void open(FeedStream stream, @Nullable Long received, long weight) {
        streams.add(stream);
        mailbox.post(() -> {
            List<Reply> responses = List.of();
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
        streams.remove(stream);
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
                journaled.cancelSlicing();
                watchers.failAll(cause);
                meters.close();
                admission.close();
                if (willResume) {
                    attempt(journaled::compactForStop);
                }
                journaled.close();
            }
            return describe();
        });
    }

    /** Completes when all that was posted before is done. */
    public CompletableFuture<Deployment> idle() {
        return post(this::describe);
    }

    /** As {@link #end}, for one that hangs, as in a plugin. It waits for nothing, and what was not answered is lost. */
    public void abandon(CallException cause) {
        ended = cause;
        journaled.close();
        mailbox.abandon();
        streams.forEach(stream -> stream.abandon(cause));
        calls.forEach(call -> call.accept(cause));
        watchers.failAll(cause);
        meters.close();
        admission.close();
    }

    private void show(DeploymentState state) {
        plan = state.run.plan;
        meters.show(state);
        admission.charge(state);
    }

    private DeployResponse install(DeploymentChange change) {
        journaled.replace(change.next());
        return announce(change);
    }

    private DeployResponse announce(DeploymentChange change) {
        show(change.next());
        change.warnings()
                .forEach(warning -> ServerLog.warn(change.next().run.plan.title() + ": " + warning));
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
        return watched(CompletableFuture.supplyAsync(work, mailbox::post));
    }

    private <T> CompletableFuture<T> watched(CompletableFuture<T> call) {
        Consumer<CallException> fail = call::completeExceptionally;
        calls.add(fail);
        return call.whenComplete((answer, failure) -> calls.remove(fail));
    }

    /** Figures are shown before answers, so that a client that has its answer finds its events counted. */
    private void commit() {
        committer.sync();
        boolean live = ended == null && describe().getRevision() > 0 && attempt(() -> show(journaled.state()));
        committer.answer();
        if (live) {
            attempt(() -> {
                watchers.catchUp(journaled.state().alerts);
                admission.charge(journaled.state());
                journaled.compact();
            });
        }
        if (live && journaled.isSlicing()) {
            // The commit that follows any task copies the next slice.
            mailbox.post(() -> {});
        } else if (!live) {
            journaled.cancelSlicing();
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
