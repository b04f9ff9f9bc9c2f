package dev.cef.runtime.service;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import dev.cef.domain.event.EventConsumer;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.event.Schema;
import dev.cef.domain.port.CellFormat;
import dev.cef.runtime.CallException;
import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.deployment.DeploymentPlan;
import dev.cef.runtime.message.BatchReader;
import dev.cef.runtime.message.BatchShapes;
import dev.cef.runtime.message.RequestIntake;
import dev.cef.runtime.message.RequestRejects;
import dev.cef.v1.Refusal;
import dev.cef.v1.TrainRequest;
import dev.cef.v1.TrainResponse;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.BooleanSupplier;

/** A Train call's events, kept as the bytes in which they came until the last is there. */
final class TrainingRequests implements EventSource, RequestRejects {
    private static final int SHOWN_REFUSALS = 20;

    /** What training itself holds for an event. */
    private static final int EVENT_BYTES = 32;

    private final DeploymentPlan plan;
    private final CellFormat.Reader cells;
    private final boolean endEpisodes;
    private final ServiceLimits limits;
    private final BooleanSupplier abandoned;
    private final Deque<ByteString> requests = new ArrayDeque<>();
    private final TrainResponse.Builder report = TrainResponse.newBuilder();
    private long bytes;

    TrainingRequests(
            DeploymentPlan plan,
            CellFormat.Reader cells,
            boolean endEpisodes,
            ServiceLimits limits,
            BooleanSupplier abandoned) {
        this.plan = plan;
        this.cells = cells;
        this.endEpisodes = endEpisodes;
        this.limits = limits;
        this.abandoned = abandoned;
    }

    DeploymentPlan plan() {
        return plan;
    }

    /** With what was rejected, once the history has been read. */
    TrainResponse.Builder report() {
        return report;
    }

    /** About what the history takes in the heap, in training too. */
    long bytes() {
        return bytes;
    }

    void add(TrainRequest request) {
        if (request.hasBatch()) {
            BatchShapes.check(request.getBatch(), limits);
        } else if (request.hasEvent()) {
            BatchShapes.check(request.getEvent());
        } else {
            throw CallException.invalid("after 'start', each request must hold an event or a batch");
        }
        int events = request.hasBatch() ? request.getBatch().getSize() : 1;
        bytes += request.getSerializedSize() + (long) EVENT_BYTES * (events + 1);
        if (bytes > limits.get(ServiceLimit.HISTORY_BYTES)) {
            throw limits.exceeded(ServiceLimit.HISTORY_BYTES, "send less, deploy a model from 'cef train'");
        } else if (events > 0) {
            requests.add(request.toByteString());
        }
    }

    /** Uses the events up. */
    @Override
    public void read(Schema schema, EventConsumer consumer) {
        RequestIntake intake = new RequestIntake(schema, plan.definition().getOptions(), consumer, this, null);
        long first = 1;
        int longestKey = (int) limits.get(ServiceLimit.KEY_LENGTH);
        while (!requests.isEmpty()) {
            if (abandoned.getAsBoolean()) {
                throw CallException.stopping();
            }
            TrainRequest request = parse(requests.removeFirst());
            BatchReader events = request.hasBatch()
                    ? BatchReader.of(request.getBatch(), schema, cells, longestKey)
                    : BatchReader.of(request.getEvent(), schema, cells, longestKey);
            int row = 0;
            while (row < events.size()) {
                row = intake.take(events, row, first);
            }
            first += events.size();
        }
        report.setEvents(first - 1);
        if (endEpisodes) {
            intake.order().endEpisodes();
        } else {
            intake.order().flush();
        }
    }

    @Override
    public void refuse(long sequence, Refusal.Cause cause, String message) {
        if (RequestRejects.rejects(cause)) {
            report.setSetAside(report.getSetAside() + 1);
        }
        if (report.getRefusalsCount() < SHOWN_REFUSALS) {
            report.addRefusals(
                    Refusal.newBuilder().setSequence(sequence).setCause(cause).setMessage(message));
        }
    }

    private static TrainRequest parse(ByteString bytes) {
        try {
            return TrainRequest.parseFrom(bytes);
        } catch (InvalidProtocolBufferException e) {
            throw new IllegalStateException(e);
        }
    }
}
