package dev.cef.runtime.deployment;

import static java.util.Objects.requireNonNull;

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
import io.micrometer.core.instrument.MeterRegistry;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One deployment. Any thread may call it, and none is kept waiting: the work is posted to the deployment's mailbox. */
public final class DeploymentRunner {
    /** Watchers, webhooks and snapshots wait for a whole commit. However busy the feeds are, one comes so often. */
    private static final long COMMIT_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    private final Executor threads;
    private final Planner planner;
    private final ServiceLimits limits;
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
    private volatile @Nullable Outbox outbox;

    private long committedAt = System.nanoTime();

    /** {@link #create} or {@link #load} must come first. */
    public DeploymentRunner(
            Journal journal,
            Planner planner,
            ServiceLimits limits,
            MemoryBudget budget,
            MeterRegistry registry,
            Executor threads) {
        this.threads = threads;
        this.planner = planner;
        this.limits = limits;
        admission = new Admission(limits, budget);
        watchers = new Watchers(limits.get(ServiceLimit.ALERT_BYTES));
        journaled = new JournaledState(journal, planner, limits);
        meters = new DeploymentMeters(registry);
        committer = new FeedCommitter(journaled, limits, meters, admission);
        mailbox = new Mailbox(threads, this::commitOrHandOver);
    }

    /** As of the last commit. */
    public Deployment describe() {
        return meters.description();
    }

    public CompletableFuture<DeployResponse> create(DeploymentPlan plan) {
        return post(() -> install(DeploymentChange.first(plan, planner, limits)));
    }

    public CompletableFuture<Deployment> load() {
        return post(() -> {
            show(journaled.load());
            return describe();
        });
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The inner future is joined to the outer.
    public CompletableFuture<DeployResponse> replace(Succession wanted) {
        return watched(ask(() -> swapInSlices(wanted)).thenCompose(swap -> swap))
                .thenCompose(
                        done -> done.map(CompletableFuture::completedFuture).orElseGet(() -> replaceAtOnce(wanted)));
    }

    /** It gives nothing where this is no swap of many episodes, or the slices were given up. */
    private CompletableFuture<Optional<DeployResponse>> swapInSlices(Succession wanted) {
        DeploymentState old = journaled.state();
        DeploymentPlan next = wanted.plan();
        if (next.fingerprint() != old.run.plan.fingerprint() || planOf(next.definition()) != null) {
            return CompletableFuture.completedFuture(Optional.empty());
        }
        admission.checkSwap(old);
        if (!next.sharesKeyAndTime(old.run.plan) || old.run.engine.liveKeys() < SlicedSnapshot.LEAST_KEYS) {
            return CompletableFuture.completedFuture(Optional.empty());
        }
        DeploymentState successor = DeploymentChange.successor(old, wanted, planner);
        List<DeploymentChange> made = new ArrayList<>();
        CompletableFuture<Boolean> done = journaled.replaceInSlices(
                successor,
                key -> wanted.takeOver(old, successor, key),
                () -> made.add(DeploymentChange.swapped(old, successor, wanted)));
        return done == null
                ? CompletableFuture.completedFuture(Optional.empty())
                : done.thenApply(inForce -> inForce ? Optional.of(announce(made.get(0))) : Optional.empty());
    }

    private CompletableFuture<DeployResponse> replaceAtOnce(Succession wanted) {
        return ask(() -> {
            DeploymentState old = journaled.state();
            DeploymentChange change = DeploymentChange.from(old, wanted, planner);
            if (change.change() == DeployResponse.Change.CHANGE_NONE) {
                return change.response();
            }
            DeployResponse response = install(change);
            if (!wanted.plan().sharesKeyAndTime(old.run.plan)) {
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

    /** Runs on the deployment's thread, and sees only what is on the disk. */
    <T> CompletableFuture<T> read(Function<DeploymentState, T> work) {
        return ask(() -> work.apply(journaled.state()));
    }

    /** As {@link #read}, before the requests that wait: it sees all that has been answered, and a busy feed does not hold it up. */
    <T> CompletableFuture<T> readAhead(Function<DeploymentState, T> work) {
        return watched(CompletableFuture.supplyAsync(
                () -> {
                    prepare();
                    return work.apply(journaled.state());
                },
                mailbox::postAhead));
    }

    /** Changes the state in place, and takes a snapshot of it. {@code copies} says whether that needs room for a copy of the episodes. */
    CompletableFuture<DeployResponse> change(Function<DeploymentState, DeploymentChange> work, boolean copies) {
        return read(state -> {
            if (copies) {
                admission.checkSwap(state);
            }
            return install(work.apply(state));
        });
    }

    /** Within {@link #read}: applies an entry, and returns when it is on the disk. */
    void record(Entry entry) {
        committer.record(entry);
        show(journaled.state());
    }

    /** See {@link FeedCommitter#note}. Any thread may call it. */
    void note(Entry entry) {
        mailbox.post(() -> {
            if (ended == null) {
                attempt(() -> committer.note(entry));
            }
        });
    }

    Outbox outbox() {
        return requireNonNull(outbox);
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
            if (committer.answers.isLarge() && !handOver() && committer.answers.isFull()) {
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
                watcher.start(journaled.state().lasting.alerts());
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
        outbox = state.lasting.outbox();
        state.lasting.outbox().publish();
        meters.show(state);
        admission.charge(state);
    }

    private DeployResponse install(DeploymentChange change) {
        journaled.replace(change.next());
        return announce(change);
    }

    private DeployResponse announce(DeploymentChange change) {
        show(change.next());
        String title = change.next().run.plan.title();
        if (change.change() == DeployResponse.Change.CHANGE_CANDIDATE) {
            ServerLog.note(title
                    + (change.next().run.candidate() == null
                            ? ": its candidate was dropped"
                            : ": it has a new candidate"));
        } else if (describe().getRevision() > 1) {
            ServerLog.note(title + ": revision " + describe().getRevision() + " runs");
        }
        change.warnings().forEach(warning -> ServerLog.warn(title + ": " + warning));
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

    private void commitOrHandOver() {
        if (!handOver()) {
            commit();
        }
    }

    /** Whether another thread has taken on the answers, or will post a task after which they can be seen to. */
    private boolean handOver() {
        PendingAnswers answers = committer.answers;
        if (ended != null || journaled.isSlicing() || System.nanoTime() - committedAt > COMMIT_NANOS) {
            return false;
        } else if (answers.isAway()) {
            return true;
        } else if (answers.isLarge() && answers.needsSync() && attempt(() -> meters.show(journaled.state()))) {
            answers.handOver(threads, () -> mailbox.post(() -> {}));
            return true;
        }
        return false;
    }

    /** Figures are shown before answers, so that a client that has its answer finds its events counted. */
    private void commit() {
        committer.answers.sync();
        committedAt = System.nanoTime();
        boolean live = ended == null && describe().getRevision() > 0 && attempt(() -> show(journaled.state()));
        committer.answers.send();
        if (live) {
            attempt(() -> {
                watchers.catchUp(journaled.state().lasting.alerts());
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
