package dev.cef.runtime.deployment;

import static java.util.Objects.requireNonNull;

import dev.cef.runtime.Backlog;
import dev.cef.runtime.Subscription;
import dev.cef.runtime.stored.Cursor;
import dev.cef.v1.Result;
import dev.cef.v1.WebhookStatus;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * The notices that a deployment's subscriptions have yet to get, and how far each has got. They are part of the deployment's state, so
 * replaying the log brings them back. The deployment's thread adds them, and any thread may take those that are {@link #publish published}.
 */
final class Outbox {
    private static final int NOTICE_BYTES = 200;

    private static final class Reader {
        final Subscription subscription;
        long position;
        long dropped;
        String failure = "";

        Reader(Subscription subscription) {
            this.subscription = subscription;
        }
    }

    private final Map<String, Reader> readers = new LinkedHashMap<>();
    private final NavigableMap<Long, Result> notices = new TreeMap<>();
    private final long mostBytes;
    private long latest;
    private long published;
    private long bytes;

    Outbox(List<Subscription> subscriptions, long mostBytes) {
        this.mostBytes = mostBytes;
        subscriptions.forEach(subscription -> readers.put(subscription.id(), new Reader(subscription)));
    }

    /** Positions are counted with no subscription too, so that they mean the same in every replay. */
    synchronized void add(Supplier<Result> notice) {
        latest++;
        if (readers.isEmpty()) {
            return;
        }
        keep(notice.get());
        while (bytes > mostBytes && notices.size() > 1) {
            long oldest = notices.firstKey();
            for (Reader reader : readers.values()) {
                reader.dropped += reader.position < oldest ? 1 : 0;
                reader.position = Math.max(reader.position, oldest);
            }
            release();
        }
    }

    /** All so far are on the disk. */
    synchronized void publish() {
        published = latest;
    }

    synchronized List<Backlog.Notice> next(String subscription, int most) {
        return notices.tailMap(requireNonNull(readers.get(subscription)).position, false).entrySet().stream()
                .limit(most)
                .filter(notice -> notice.getKey() <= published)
                .map(notice -> new Backlog.Notice(notice.getKey(), notice.getValue()))
                .toList();
    }

    /** Gives where the subscription now stands, for the log. */
    synchronized Cursor delivered(String subscription, long position, String failure) {
        Reader reader = requireNonNull(readers.get(subscription));
        reader.position = Math.min(latest, Math.max(reader.position, position));
        reader.failure = failure;
        release();
        return cursor(reader);
    }

    /** From the log, in which a replay may have found the backlog fuller than it was. */
    synchronized void replay(Cursor cursor) {
        Reader reader = readers.get(cursor.getSubscription());
        if (reader != null) {
            reader.dropped = cursor.getDropped() + Math.max(0, reader.position - cursor.getPosition());
            delivered(cursor.getSubscription(), cursor.getPosition(), "");
        }
    }

    synchronized long bytes() {
        return bytes;
    }

    synchronized List<WebhookStatus> status() {
        return readers.values().stream()
                .map(reader -> WebhookStatus.newBuilder()
                        .setName(reader.subscription.name())
                        .setBacklog(latest - reader.position)
                        .setDropped(reader.dropped)
                        .setFailure(reader.failure)
                        .build())
                .toList();
    }

    /** What a snapshot holds, taken in one step. */
    record Saved(long before, List<Cursor> cursors, List<Result> notices) {}

    synchronized Saved save() {
        return new Saved(
                latest - notices.size(),
                readers.values().stream().map(Outbox::cursor).toList(),
                List.copyOf(notices.values()));
    }

    /** For an empty one. A new subscription starts after the saved notices. Gives how many were for one that is gone. */
    synchronized long restore(Saved saved) {
        latest = saved.before();
        for (Result notice : saved.notices()) {
            latest++;
            keep(notice);
        }
        readers.values().forEach(reader -> reader.position = latest);
        long orphans = 0;
        for (Cursor cursor : saved.cursors()) {
            Reader reader = readers.get(cursor.getSubscription());
            if (reader == null) {
                orphans += latest - cursor.getPosition();
            } else {
                reader.position = cursor.getPosition();
                reader.dropped = cursor.getDropped();
            }
        }
        release();
        return orphans;
    }

    private void keep(Result notice) {
        notices.put(latest, notice);
        bytes += weight(notice);
    }

    /** Lets go of those that every subscription has passed. */
    private void release() {
        long passed = readers.values().stream()
                .mapToLong(reader -> reader.position)
                .min()
                .orElse(latest);
        while (!notices.isEmpty() && notices.firstKey() <= passed) {
            bytes -= weight(notices.pollFirstEntry().getValue());
        }
    }

    private static Cursor cursor(Reader reader) {
        return Cursor.newBuilder()
                .setSubscription(reader.subscription.id())
                .setPosition(reader.position)
                .setDropped(reader.dropped)
                .build();
    }

    private static long weight(Result notice) {
        return NOTICE_BYTES + 2L * notice.getSerializedSize();
    }
}
