package dev.cef.adapters.grpc.client;

import dev.cef.v1.Deployment;
import dev.cef.v1.EndEpisodes;
import dev.cef.v1.Event;
import dev.cef.v1.EventBatch;
import dev.cef.v1.FeedRequest;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.ForecastingGrpc;
import dev.cef.v1.Open;
import dev.cef.v1.Opened;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.Status;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Events to one or more deployments, and their results to a listener. Across broken connections and restarts of the
 * server, each event counts once and each result comes once.
 *
 * <p>The feed numbers events and commands, going on from the highest that the server has from the producer. Sending
 * gives the (first) number, and blocks while too much is unanswered. Once the feed has failed, each method that sends
 * or waits throws the failure. Any thread may send.
 */
public final class Feed implements AutoCloseable {
    private final Channel channel;
    private final Outage outage;
    private final Open open;
    private final Consumer<FeedResponse> listener;

    /** Runs the listener and the reconnections, so a new stream never starts while a response is being dealt with. */
    private final ScheduledThreadPoolExecutor thread;

    /** Guards all below, and is not held while the listener runs. */
    private final Object lock = new Object();

    private final Window window = new Window();
    private final Map<String, Opened> first = new LinkedHashMap<>();
    private @Nullable Stream stream;
    private @Nullable RuntimeException failure;
    private boolean ending;
    private long next = 1;

    private Feed(Channel channel, Outage outage, Open open, Consumer<FeedResponse> listener) {
        this.channel = channel;
        this.outage = outage;
        this.open = open;
        this.listener = listener;
        thread = new ScheduledThreadPoolExecutor(
                1,
                work -> {
                    Thread made = new Thread(work, "cef-feed");
                    made.setDaemon(true);
                    return made;
                },
                new ThreadPoolExecutor.DiscardPolicy());
    }

    static Feed start(Channel channel, Outage outage, Open open, Consumer<FeedResponse> listener) {
        List<String> names = open.getDeploymentsList().stream().distinct().toList();
        if (names.isEmpty()) {
            throw new IllegalArgumentException("a feed needs the name of at least one deployment");
        }
        Open named = open.toBuilder()
                .clearDeployments()
                .addAllDeployments(names)
                .setProducer(open.getProducer().isEmpty() ? UUID.randomUUID().toString() : open.getProducer())
                .build();
        Feed feed = new Feed(channel, outage, named, listener);
        feed.connect();
        synchronized (feed.lock) {
            feed.await(() -> feed.first.size() == names.size());
        }
        return feed;
    }

    /** A deployment as it was when the feed began, and the highest number that it then had from the producer. */
    public Opened opened(String deployment) {
        synchronized (lock) {
            Opened opened = first.get(deployment);
            if (opened == null) {
                throw new IllegalArgumentException("this feed is for " + first.keySet() + ", not for " + deployment);
            }
            return opened;
        }
    }

    public long send(Event event) {
        return submit(FeedRequest.newBuilder().setEvent(event));
    }

    /** About a thousand events make a good batch. An empty one is not sent. */
    public long send(EventBatch batch) {
        return submit(FeedRequest.newBuilder().setBatch(batch));
    }

    public long endEpisode(String key) {
        return submit(FeedRequest.newBuilder().setEndEpisode(key));
    }

    public long endEpisodes() {
        return submit(FeedRequest.newBuilder().setEndEpisodes(EndEpisodes.getDefaultInstance()));
    }

    /** Moves the stream's time on, in nanoseconds since 1970, so that gaps and deadlines pass. */
    public long advanceTo(long time) {
        return submit(FeedRequest.newBuilder().setAdvanceTo(time));
    }

    /** Waits until all that was sent is on the server's disk, and the listener has had its results. */
    public void flush() {
        synchronized (lock) {
            await(window::isEmpty);
        }
    }

    /** Flushes, unless the feed has failed, and ends it. A failure that left anything unanswered is thrown. */
    @Override
    public void close() {
        synchronized (lock) {
            if (ending) {
                return;
            }
            try {
                if (!window.isEmpty()) {
                    await(window::isEmpty);
                }
                ending = true;
                if (failure == null && stream != null && stream.flowing) {
                    stream.call.sendMessage(confirming().build());
                    stream.call.halfClose();
                    await(() -> stream == null);
                }
            } catch (RuntimeException e) {
                // try-with-resources cannot add an exception to itself, and this one may be on its way up already.
                throw Status.fromThrowable(e).withCause(e).asRuntimeException();
            } finally {
                ending = true;
                fail(new IllegalStateException("the feed is closed"));
            }
        }
    }

    private long submit(FeedRequest.Builder content) {
        FeedRequest unnumbered = content.build();
        synchronized (lock) {
            await(() -> window.hasRoomFor(unnumbered));
            if (ending) {
                throw new IllegalStateException("the feed is closed");
            }
            long number = next;
            if (Window.events(unnumbered) > 0) {
                next += Window.events(unnumbered);
                window.add(content.setSequence(number).build());
                if (stream != null && stream.flowing) {
                    stream.call.sendMessage(
                            content.putAllReceived(window.received()).build());
                }
            }
            return number;
        }
    }

    private FeedRequest.Builder confirming() {
        return FeedRequest.newBuilder().putAllReceived(window.received());
    }

    private void await(BooleanSupplier condition) {
        try {
            while (failure == null && !condition.getAsBoolean()) {
                lock.wait();
            }
        } catch (InterruptedException e) {
            fail(Outage.interrupted(e));
        }
        if (failure != null) {
            throw failure;
        }
    }

    private void connect() {
        synchronized (lock) {
            if (failure == null) {
                Stream fresh = new Stream();
                stream = fresh;
                fresh.call.start(fresh, new Metadata());
                fresh.call.sendMessage(confirming().setOpen(open).build());
                fresh.call.request(1);
            }
        }
    }

    private void fail(RuntimeException cause) {
        synchronized (lock) {
            if (failure == null) {
                failure = cause;
                if (stream != null) {
                    stream.call.cancel("the client has left", null);
                    stream = null;
                }
                thread.shutdown();
                lock.notifyAll();
            }
        }
    }

    private static boolean readAlike(Deployment one, Deployment other) {
        return one.getKeyList().equals(other.getKeyList())
                && one.getTime().equals(other.getTime())
                && one.getFieldsList().equals(other.getFieldsList());
    }

    /** One connection's part of the feed. */
    private final class Stream extends ClientCall.Listener<FeedResponse> {
        final ClientCall<FeedRequest, FeedResponse> call =
                channel.newCall(ForecastingGrpc.getFeedMethod(), CallOptions.DEFAULT.withExecutor(thread));

        /** Whether all deployments have answered the opening, and the window has been sent. */
        boolean flowing;

        private final Map<String, Long> taken = new HashMap<>();
        private @Nullable Status doom;

        @Override
        public void onMessage(FeedResponse response) {
            try {
                if (!response.hasOpened() && isCurrent() && isNew(response)) {
                    listener.accept(response);
                }
                note(response);
            } catch (RuntimeException e) {
                fail(e);
            }
        }

        @Override
        @SuppressWarnings("FutureReturnValueIgnored") // A failed connection comes back through onClose.
        public void onClose(Status status, Metadata trailers) {
            synchronized (lock) {
                if (!isCurrent()) {
                    return;
                }
                stream = null;
                lock.notifyAll();
                try {
                    if (!ending) {
                        Status broken = status.isOk()
                                ? Status.UNAVAILABLE.withDescription("the server ended the feed")
                                : status;
                        thread.schedule(Feed.this::connect, outage.pauseAfter(broken), TimeUnit.MILLISECONDS);
                    }
                } catch (RuntimeException e) {
                    fail(e);
                }
            }
        }

        private boolean isNew(FeedResponse response) {
            synchronized (lock) {
                return window.isNew(response);
            }
        }

        private boolean isCurrent() {
            synchronized (lock) {
                return stream == this;
            }
        }

        private void note(FeedResponse response) {
            synchronized (lock) {
                if (!isCurrent()) {
                    return;
                }
                if (response.hasOpened()) {
                    opened(response.getDeployment(), response.getOpened());
                } else {
                    window.answer(response);
                }
                if (!response.hasOpened() || window.isEmpty()) {
                    outage.over();
                }
                if (!flowing && taken.size() == open.getDeploymentsCount()) {
                    resume();
                }
                call.request(1);
                lock.notifyAll();
            }
        }

        private void opened(String name, Opened now) {
            Opened before = first.putIfAbsent(name, now);
            taken.put(name, now.getTaken());
            window.startAt(name, now.getTaken());
            if (before == null) {
                next = Math.max(next, now.getTaken() + 1);

            } else if (!readAlike(before.getDeployment(), now.getDeployment())) {
                doom = Status.ABORTED.withDescription("'" + name + "' changed its fields while the feed was away");
            }
        }

        /** A feed that cannot go on still gets the results of all that was taken. */
        private void resume() {
            if (doom == null) {
                window.unanswered().forEach(call::sendMessage);
                flowing = true;
            } else if (taken.entrySet().stream()
                    .allMatch(one -> window.received().getOrDefault(one.getKey(), 0L) >= one.getValue())) {
                throw doom.asRuntimeException();
            }
        }
    }
}
