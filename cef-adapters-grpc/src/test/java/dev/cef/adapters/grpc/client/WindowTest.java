package dev.cef.adapters.grpc.client;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.v1.Event;
import dev.cef.v1.EventBatch;
import dev.cef.v1.FeedRequest;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.Result;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WindowTest {
    private final Window window = new Window();

    @Test
    void aRequestStaysUntilEveryDeploymentHasAnsweredAllOfIt() {
        window.startAt("a", 0);
        window.startAt("b", 0);
        window.add(batch(1, 10));

        window.answer(response("a", 10, 0));
        window.answer(response("b", 9, 0));
        assertThat(window.isEmpty()).isFalse();
        window.answer(response("b", 10, 0));
        assertThat(window.isEmpty()).isTrue();
    }

    @Test
    void largeResponsesNarrowIt() {
        for (int through = 10; through <= 100; through += 10) {
            window.answer(response("a", through, 0));
        }
        window.add(batch(101, 1000));
        assertThat(window.hasRoomFor(batch(1101, 10_000))).isTrue();
        assertThat(window.hasRoomFor(batch(1101, 70_000))).isFalse();

        window.answer(response("a", 101, 5000));
        assertThat(window.hasRoomFor(batch(1101, 1))).isFalse();
    }

    @Test
    void aLargeRequestGoesAlone() {
        FeedRequest large = FeedRequest.newBuilder()
                .setEvent(Event.newBuilder().setTag("x".repeat(3 << 20)))
                .build();

        assertThat(window.hasRoomFor(large)).isTrue();
        window.add(large);
        assertThat(window.hasRoomFor(batch(2, 1))).isFalse();
    }

    private static FeedRequest batch(long sequence, int size) {
        return FeedRequest.newBuilder()
                .setSequence(sequence)
                .setBatch(EventBatch.newBuilder().setSize(size))
                .build();
    }

    private static FeedResponse response(String deployment, long through, int bytes) {
        return FeedResponse.newBuilder()
                .setDeployment(deployment)
                .setThrough(through)
                .addResults(Result.newBuilder().setTag("x".repeat(bytes)))
                .build();
    }

    @Test
    void aPartThatComesAgainAfterABrokenStreamIsNotNew() {
        Window window = new Window();
        Stream<FeedResponse> parts = IntStream.of(1, 2, 1, 2, 3, 0)
                .mapToObj(part -> FeedResponse.newBuilder()
                        .setDeployment("d")
                        .setPart(part)
                        .setPartOf(part == 0 ? 0 : 7)
                        .build());

        assertThat(parts.filter(window::isNew).map(FeedResponse::getPart)).containsExactly(1, 2, 3, 0);
    }
}
