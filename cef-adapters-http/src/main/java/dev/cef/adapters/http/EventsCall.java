package dev.cef.adapters.http;

import dev.cef.domain.fault.Words;
import dev.cef.runtime.CallException;
import dev.cef.runtime.DeploymentService;
import dev.cef.runtime.message.RequestRejects;
import dev.cef.v1.Deployment;
import dev.cef.v1.DescribeRequest;
import dev.cef.v1.EndEpisodes;
import dev.cef.v1.EventBatch;
import dev.cef.v1.FeedRequest;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.Open;
import dev.cef.v1.Opened;
import dev.cef.v1.Refusal;
import dev.cef.v1.ResultBatch;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.stream.Stream;

/**
 * One request with events. Its body is read whole before any event is taken. Its answer is held until all are on the disk, so that
 * the status and the headers can tell how that went; only a very long one starts earlier, and tells the rest in trailers.
 */
final class EventsCall {
    static final List<String> OPTIONS = Stream.concat(
                    Stream.of("emit", "producer", "sequence", "distribution", "why", "end-episodes"),
                    Documents.READING.stream())
            .toList();

    private static final int HELD_BYTES = 4 << 20;
    private static final int SHOWN_WARNINGS = 5;

    private final HttpCall call;
    private final DeploymentService service;

    private final Documents.Upload upload;
    private final Documents.RecordLines records;
    private final Queue<ResultBatch> held = new ArrayDeque<>();
    private long heldBytes;
    private int warnings;
    private long setAside;

    /** The numbers of the body's first event and of its last. */
    private long first;

    private long last;

    EventsCall(HttpCall call, DeploymentService service, Documents documents) {
        this.call = call;
        this.service = service;

        Map<String, String> options = new HashMap<>(call.options);
        Stream.of("strict", "vouched", "distribution", "why")
                .forEach(name -> options.computeIfPresent(name, (same, value) -> String.valueOf(call.isOn(name))));
        if (!call.headers.get("Content-Encoding", "identity").equalsIgnoreCase("identity")) {
            throw new HttpFault(415, "a packed body is not taken; send it as it is");
        }
        Deployment deployment = service.describe(
                Routes.named(call, DescribeRequest.newBuilder()).build());
        if (!deployment.getFailure().isEmpty()) {
            throw new HttpFault(409, Words.quote(deployment.getName()) + " " + deployment.getFailure());
        }
        upload = documents.events(deployment, call.body, options);
        records = documents.records(deployment, options);
        setAside = upload.setAside();
        upload.warnings().forEach(this::warn);
    }

    void run() {
        FeedRequest open = FeedRequest.newBuilder()
                .setOpen(Open.newBuilder()
                        .setNamespace(call.namespace())
                        .addDeployments(call.name())
                        .setProducer(call.options.getOrDefault("producer", ""))
                        .setEmit(call.emit())
                        .setDistribution(call.isOn("distribution"))
                        .setWhy(call.isOn("why"))
                        .setBatchResults(true))
                .build();
        first = call.count("sequence");
        boolean endsEpisodes = call.isOn("end-episodes");
        // Asking for the responses from the first number on brings those of a body that is sent again.
        boolean fed = first > 0
                && feed(open.toBuilder().putReceived(call.name(), first - 1).build(), endsEpisodes);
        if (!fed) {
            feed(open, endsEpisodes);
        }
        call.reply.header("Cef-Set-Aside", setAside);
        if (!open.getOpen().getProducer().isEmpty()) {
            call.reply.header("Cef-Next-Sequence", last + 1);
        }
        writeHeld();
        call.reply.finish();
    }

    /** False, with nothing done, if it asks for responses that are not kept, or not yet made. */
    private boolean feed(FeedRequest open, boolean endsEpisodes) {
        try (FeedSession session = new FeedSession(service)) {
            Opened opened;
            try {
                opened = session.open(open);
            } catch (CallException e) {
                if (e.reason() == CallException.Reason.OUT_OF_RANGE) {
                    return false;
                }
                throw e;
            }
            first = first == 0 ? opened.getTaken() + 1 : first;
            last = first - 1 + upload.size() + (endsEpisodes ? 1 : 0);
            if (opened.getTaken() >= first) {
                call.reply.header("Cef-Passed-Over", Math.min(last, opened.getTaken()) - first + 1);
                if (open.getReceivedCount() == 0) {
                    warn("the producer has sent these numbers before, and their records are no longer kept");
                }
            }
            send(session, endsEpisodes);
            return true;
        }
    }

    /** A body that follows says that the answers to those before it have arrived. */
    private void send(FeedSession session, boolean endsEpisodes) {
        long next = first;
        for (Iterator<EventBatch> batches = upload.batches(); batches.hasNext(); ) {
            EventBatch batch = batches.next();
            session.send(
                    FeedRequest.newBuilder()
                            .setSequence(next)
                            .setBatch(batch)
                            .putReceived(call.name(), first - 1)
                            .build(),
                    this::hear);
            next += batch.getSize();
        }
        if (endsEpisodes) {
            session.send(
                    FeedRequest.newBuilder()
                            .setSequence(next)
                            .setEndEpisodes(EndEpisodes.getDefaultInstance())
                            .build(),
                    this::hear);
        }
        session.finish(this::hear);
    }

    private void hear(FeedResponse response) {
        if (Math.max(response.getThrough(), response.getPartOf()) > last) {
            return;
        }
        for (Refusal refusal : response.getRefusalsList()) {
            long event = refusal.getSequence() - first;
            setAside += RequestRejects.rejects(refusal.getCause()) ? 1 : 0;
            warn((event >= 0 && event < upload.size() ? upload.place(event) : "an earlier event") + ": "
                    + refusal.getMessage());
        }
        held.add(response.getBatch());
        heldBytes += response.getSerializedSize();
        if (heldBytes > HELD_BYTES) {
            writeHeld();
        }
    }

    private void writeHeld() {
        if (!call.reply.hasStarted()) {
            call.reply.start(call.route.gives());
        }
        while (!held.isEmpty()) {
            call.reply.writeAtClientsPace(records.of(held.remove()));
        }
    }

    private void warn(String warning) {
        if (warnings++ < SHOWN_WARNINGS) {
            call.reply.header("Cef-Warning", warning);
        }
    }
}
