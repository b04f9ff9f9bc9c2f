package dev.cef.runtime.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.runtime.CallException;
import dev.cef.runtime.CallException.Reason;
import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.service.Readings.Reading;
import dev.cef.v1.DeployResponse;
import dev.cef.v1.Emit;
import dev.cef.v1.FeedRequest;
import dev.cef.v1.TrainRequest;
import dev.cef.v1.TrainResponse;
import dev.cef.v1.WatchRequest;
import dev.cef.v1.WatchResponse;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ServiceLimitsTest extends ServiceRig {
    private static final Reason OVER = Reason.OVER_LIMIT;

    @Test
    void deploymentsAndBatchesAreBounded() throws IOException {
        restart(ServiceLimits.STANDARD.with(ServiceLimit.DEPLOYMENTS, 1).with(ServiceLimit.BATCH_EVENTS, 5));
        deploy(pattern(Readings.PATTERN));
        refused(
                OVER,
                "--max-deployments",
                () -> deploy(pattern(Readings.PATTERN).setNamespace("other")));
        assertThat(deploy(pattern(Readings.PATTERN + "# again")).getDeployment().getRevision())
                .isEqualTo(2);
        assertThat(open(as(""))
                        .send(Readings.requests(Readings.random(5, 1), 0, 5, 5))
                        .finish())
                .hasSize(2);
        assertThat(open(as(""))
                        .send(Readings.requests(Readings.random(6, 1), 0, 6, 6))
                        .failure(OVER))
                .contains("--max-batch-events");
    }

    @Test
    void aRequestWithTooManyKeysIsNotTakenUntilOthersEnd() throws IOException {
        restart(ServiceLimits.STANDARD.with(ServiceLimit.LIVE_KEYS, 2));
        deploy(pattern(Readings.PATTERN));
        open(as(""))
                .send(Readings.request(new Reading("a", 1, 9), new Reading("b", 1, 9)))
                .finish();
        assertThat(open(as(""))
                        .send(Readings.request(new Reading("a", 2, 9), new Reading("c", 2, 9)))
                        .failure(OVER))
                .contains("--max-live-keys");
        assertThat(peek("a").getIndex()).isEqualTo(1);
        open(as(""))
                .send(Readings.request(new Reading("c", 9000, 9)))
                .send(Readings.request(new Reading("d", 9000, 9)))
                .finish();
        assertThat(describe().getCounts().getLiveKeys()).isEqualTo(2);
    }

    @Test
    void theLongestIdleProducerMakesRoom() throws Exception {
        restart(ServiceLimits.STANDARD.with(ServiceLimit.PRODUCERS, 2));
        deploy(pattern(Readings.PATTERN));
        FeedRequest.Builder request = Readings.request(new Reading("a", 1, 1));
        open(as("busy")).send(request).through(1);
        open(as("idle")).send(request).finish();
        open(as("new")).send(request).through(1);
        assertThat(open(as("late")).send(request).failure(OVER)).contains("--max-producers");
        restart(ServiceLimits.STANDARD);
        assertThat(Stream.of("busy", "idle", "new")
                        .map(name -> open(as(name)).finish().get(0).getOpened().getTaken()))
                .containsExactly(1L, 0L, 1L);
    }

    @Test
    void oldResponsesAndAlertsGiveWay() throws Exception {
        restart(ServiceLimits.STANDARD.with(ServiceLimit.KEPT_BYTES, 5000).with(ServiceLimit.ALERT_BYTES, 1000));
        deploy(pattern(Readings.PATTERN));
        open(as("modest"))
                .send(Readings.request(new Reading("a", 0, 9), new Reading("a", 0, 9)))
                .finish();
        List<Reading> readings = Readings.random(3000, 1);
        open(as("greedy")).send(Readings.requests(readings, 0, 3000, 50)).finish();
        assertThat(resume(as("greedy"), 0).failure(Reason.OUT_OF_RANGE)).contains("--max-kept-bytes");
        assertThat(Readings.matches(Readings.results(resume(as("modest"), 0).finish())))
                .containsExactly("a@0");

        assertThat(watch(WatchRequest.newBuilder().setAfter(1)).until(Reason.OUT_OF_RANGE))
                .isEmpty();
        assertThat(watch(WatchRequest.newBuilder().setAfter(99_999)).until(Reason.OUT_OF_RANGE))
                .isEmpty();
        assertThat(watch(WatchRequest.newBuilder().setEmit(Emit.EMIT_ALL)).until(Reason.INVALID))
                .isEmpty();
        Replies<WatchResponse> oldest = watch(WatchRequest.newBuilder().setAfter(0));
        int start = (int) oldest.next().getPosition();
        List<String> all = Readings.matchesIn(readings);
        assertThat(Readings.matches(oldest.next().getResultsList()))
                .hasSizeBetween(5, 20)
                .isEqualTo(all.subList(start - 1, all.size()));
    }

    @Test
    void trainingIsBoundedAndGivesItsTurnBack() throws IOException {
        restart(ServiceLimits.STANDARD.with(ServiceLimit.BUILDS, 1).with(ServiceLimit.HISTORY_BYTES, 10_000));
        assertThat(train(Readings.PATTERN, Readings.random(1000, 1)).failure())
                .hasMessageContaining("--max-history-bytes")
                .returns(OVER, CallException::reason);
        assertThat(train(Readings.PATTERN, List.of()).failure())
                .hasMessageContaining("no events")
                .returns(Reason.INVALID, CallException::reason);

        Exchange<TrainRequest, TrainResponse> history = new Exchange<>(service()::train);
        history.request(trainStart(Readings.PATTERN));
        history.awaitDelivery();
        assertThat(train(Readings.PATTERN, List.of()).failure())
                .hasMessageContaining("--max-builds")
                .returns(OVER, CallException::reason);
        history.request(TrainRequest.newBuilder()
                .setBatch(Readings.batch(Readings.random(100, 1)))
                .build());
        history.request(TrainRequest.newBuilder()
                .setEvent(Readings.event("x", "1").getEvent())
                .build());
        history.endRequests();
        TrainResponse trained = history.completed().get(0);
        assertThat(List.of(
                        trained.getEvents(),
                        trained.getSetAside(),
                        trained.getRefusals(0).getSequence()))
                .containsExactly(101L, 1L, 101L);
        assertThat(deploy(pattern(Readings.PATTERN)).getChange()).isEqualTo(DeployResponse.Change.CHANGE_SWAPPED);
    }
}
