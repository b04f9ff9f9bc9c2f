package dev.cef.adapters.grpc.client;

import dev.cef.v1.FeedRequest;
import dev.cef.v1.FeedResponse;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;

/**
 * A feed's requests that some deployment has not answered. Each new request confirms what was received, so the server
 * has to keep just the responses to these; the window bounds their size too, judging by the latest ones.
 */
final class Window {
    private static final int MOST_REQUESTS = 1024;
    private static final int MOST_EVENTS = 1 << 16;
    private static final int MOST_BYTES = 2 << 20;

    private final Deque<FeedRequest> requests = new ArrayDeque<>();
    private final Map<String, Long> received = new HashMap<>();
    /** By deployment, the latest part of an answer that was heard. */
    private final Map<String, Part> parts = new HashMap<>();

    private long events;
    private long bytes;

    /** Starts high and sinks by halves, so that the window opens slowly and closes at once. */
    private long responseBytesAnEvent = 1024;

    private record Part(long of, int place) {}

    static int events(FeedRequest request) {
        return request.hasBatch() ? request.getBatch().getSize() : 1;
    }

    /** An empty window takes a request of any size. */
    boolean hasRoomFor(FeedRequest request) {
        long then = events + events(request);
        return requests.isEmpty()
                || (requests.size() < MOST_REQUESTS
                        && then <= MOST_EVENTS
                        && then * responseBytesAnEvent <= MOST_BYTES
                        && bytes + request.getSerializedSize() <= MOST_BYTES);
    }

    void add(FeedRequest request) {
        requests.add(request);
        events += events(request);
        bytes += request.getSerializedSize();
    }

    /** What the deployment took before this feed is none of its business. */
    void startAt(String deployment, long taken) {
        received.putIfAbsent(deployment, taken);
    }

    /** False for a part of an answer that has come before: after a broken stream, an answer comes again from its start. */
    boolean isNew(FeedResponse response) {
        Part heard = parts.get(response.getDeployment());
        if (response.getPart() == 0) {
            return true;
        } else if (heard != null && heard.of() == response.getPartOf() && heard.place() >= response.getPart()) {
            return false;
        }
        parts.put(response.getDeployment(), new Part(response.getPartOf(), response.getPart()));
        return true;
    }

    void answer(FeedResponse response) {
        long before = received.getOrDefault(response.getDeployment(), 0L);
        if (response.getThrough() <= before) {
            return;
        }
        received.put(response.getDeployment(), response.getThrough());
        responseBytesAnEvent =
                Math.max(responseBytesAnEvent / 2, response.getSerializedSize() / (response.getThrough() - before));
        long byAll = Collections.min(received.values());
        while (!requests.isEmpty() && requests.element().getSequence() + events(requests.element()) - 1 <= byAll) {
            FeedRequest done = requests.remove();
            events -= events(done);
            bytes -= done.getSerializedSize();
        }
    }

    boolean isEmpty() {
        return requests.isEmpty();
    }

    Iterable<FeedRequest> unanswered() {
        return requests;
    }

    Map<String, Long> received() {
        return received;
    }
}
