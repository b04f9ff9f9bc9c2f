package dev.cef.runtime.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.UnknownFieldSet;
import dev.cef.runtime.CallException.Reason;
import dev.cef.v1.DeployOptions;
import dev.cef.v1.Event;
import dev.cef.v1.FeedRequest;
import dev.cef.v1.TrainRequest;
import dev.cef.v1.Value;
import dev.cef.v1.WatchRequest;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A client of a later release sets fields that this server does not know. */
class LaterClientTest extends ServiceRig {
    private static final UnknownFieldSet LATER = UnknownFieldSet.newBuilder()
            .addField(99, UnknownFieldSet.Field.newBuilder().addVarint(1).build())
            .build();

    @Test
    void anUnknownOptionIsNeitherIgnoredNorStored() {
        refused(
                Reason.UNSUPPORTED,
                "[99] of DeployOptions",
                () -> deploy(pattern(Readings.PATTERN)
                        .setOptions(DeployOptions.newBuilder().setUnknownFields(LATER))));
        refused(
                Reason.UNSUPPORTED,
                "of DeployRequest",
                () -> deploy(pattern(Readings.PATTERN).setUnknownFields(LATER)));
        TrainRequest.Builder start = trainStart(Readings.PATTERN).toBuilder();
        start.getStartBuilder().setUnknownFields(LATER);
        train(start.build(), Readings.random(10, 1)).until(Reason.UNSUPPORTED);
        assertThat(store.names()).isEmpty();
    }

    @Test
    void anUnknownInstructionEndsItsStream() {
        deploy(pattern(Readings.PATTERN));
        for (FeedRequest.Builder request : List.of(
                FeedRequest.newBuilder().setUnknownFields(LATER),
                FeedRequest.newBuilder()
                        .setBatch(Readings.batch(Readings.random(3, 1)).setUnknownFields(LATER)),
                FeedRequest.newBuilder()
                        .setEvent(Event.newBuilder()
                                .putFields(
                                        "x",
                                        Value.newBuilder()
                                                .setUnknownFields(LATER)
                                                .build())))) {
            assertThat(open(as("")).send(request).failure(Reason.UNSUPPORTED)).contains("upgrade the server");
        }
        assertThat(open(as("").setUnknownFields(LATER)).failure(Reason.UNSUPPORTED))
                .contains("of Open");
        watch(WatchRequest.newBuilder().setUnknownFields(LATER)).until(Reason.UNSUPPORTED);
        assertThat(describe().getCounts().getEvents()).isZero();
    }
}
