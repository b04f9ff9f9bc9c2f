package dev.cef.runtime.deployment;

import dev.cef.runtime.CallException;
import dev.cef.runtime.message.Reply;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The answers that wait for their requests to reach the disk. One sync covers all of them.
 *
 * <p>A large group can be handed to another thread, which waits for the disk and sends it while the deployment runs the next
 * requests. Only one group is away at a time, and every later sync waits for it, so answers keep their order.
 */
final class PendingAnswers {
    /** About ten batches. A smaller group gains less than it costs to wake a thread. */
    private static final long LARGE_WEIGHT = FeedStream.WINDOW / 8;

    /** {@code arrival} is by {@link System#nanoTime}. */
    record Answer(FeedStream stream, List<Reply> responses, long weight, long arrival) {}

    private record Away(List<Answer> answers, CompletableFuture<?> sent) {}

    private final JournaledState journaled;
    private final DeploymentMeters meters;
    private final BiConsumer<FeedStream, CallException> failStream;
    private final List<Answer> waiting = new ArrayList<>();
    private long waitingWeight;
    private @Nullable Away away;

    PendingAnswers(
            JournaledState journaled, DeploymentMeters meters, BiConsumer<FeedStream, CallException> failStream) {
        this.journaled = journaled;
        this.meters = meters;
        this.failStream = failStream;
    }

    void add(Answer answer) {
        waiting.add(answer);
        waitingWeight += answer.weight();
    }

    boolean isLarge() {
        return waitingWeight >= LARGE_WEIGHT;
    }

    /** Whether the streams will soon have to stop reading unless these are sent. */
    boolean isFull() {
        return waitingWeight >= FeedStream.WINDOW / 2;
    }

    /** Whether another thread is still at work on a group. */
    boolean isAway() {
        if (away != null && away.sent().isDone()) {
            awaitAway();
        }
        return away != null;
    }

    boolean needsSync() {
        return waiting.stream().anyMatch(answer -> !answer.responses().isEmpty());
    }

    /** Syncs and sends on another thread, which runs {@code atEnd} when it has done so or failed. None may be {@link #isAway away}. */
    @SuppressWarnings("FutureReturnValueIgnored") // A failure is taken up by the next call that waits for the group.
    void handOver(Executor threads, Runnable atEnd) {
        Runnable waitForDisk;
        try {
            waitForDisk = journaled.beginSync();
        } catch (CallException e) {
            retract(e);
            send();
            return;
        }
        List<Answer> group = take();
        CompletableFuture<?> sent = CompletableFuture.completedFuture(group)
                .thenAcceptAsync(
                        answers -> {
                            waitForDisk.run();
                            send(answers);
                        },
                        threads);
        away = new Away(group, sent);
        sent.whenComplete((nothing, failure) -> atEnd.run());
    }

    /** Syncs if any answer rests on that. Then {@link #send} may follow. */
    void sync() {
        awaitAway();
        if (needsSync()) {
            syncAll();
        }
    }

    /** Also entries that no answer waits for. */
    void syncAll() {
        awaitAway();
        try {
            journaled.sync();
        } catch (CallException e) {
            retract(e);
        }
    }

    void send() {
        send(take());
    }

    /** Fails the streams whose answers are waiting, since their requests may not be on the disk. */
    void retract(CallException cause) {
        awaitAway();
        waiting.forEach(answer -> failStream.accept(answer.stream(), cause));
        waiting.replaceAll(answer -> new Answer(answer.stream(), List.of(), answer.weight(), answer.arrival()));
    }

    private void awaitAway() {
        Away group = away;
        if (group == null) {
            return;
        }
        away = null;
        try {
            journaled.endSync(group.sent());
        } catch (CallException e) {
            waiting.addAll(0, group.answers());
            retract(e);
        }
    }

    private List<Answer> take() {
        List<Answer> group = List.copyOf(waiting);
        waiting.clear();
        waitingWeight = 0;
        return group;
    }

    private void send(List<Answer> answers) {
        long now = System.nanoTime();
        for (Answer answer : answers) {
            if (!answer.responses().isEmpty()) {
                meters.answered(now - answer.arrival());
            }
            answer.stream().answer(answer.responses(), answer.weight());
        }
    }
}
