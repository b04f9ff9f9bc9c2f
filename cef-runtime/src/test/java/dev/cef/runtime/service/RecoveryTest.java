package dev.cef.runtime.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cef.domain.fault.InputException;
import dev.cef.runtime.CallException.Reason;
import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.service.Readings.Reading;
import dev.cef.v1.FeedRequest;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.Refusal;
import dev.cef.v1.TrainRequest;
import dev.cef.v1.WatchRequest;
import dev.cef.v1.WatchResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RecoveryTest extends ServiceRig {
    private static final String FRAGILE = Readings.PATTERN.replace("x > 5", "Fragile");

    @Test
    void crashesAndResendsInOtherBatchesChangeNoResult() throws Exception {
        Random random = new Random(5);
        List<Reading> readings = Readings.random(6000, 2).stream()
                .map(reading -> new Reading(
                        reading.key(),
                        reading.second() + random.nextInt(30) + (random.nextInt(200) == 0 ? 900_000 : 0),
                        reading.x()))
                .toList();
        List<List<FeedResponse>> runs = new ArrayList<>();
        int snapshots = 0;
        for (int step : List.of(6000, 400)) {

            TrainRequest.Builder start = trainStart(Readings.PATTERN).toBuilder();
            start.getStartBuilder().getOptionsBuilder().setLatenessNanos(10 * Readings.SECOND);
            train(start.build(), Readings.random(999, 1)).completed();
            List<FeedResponse> got = new ArrayList<>();
            int received = 0;
            while (received < readings.size()) {
                restart(ServiceLimits.STANDARD.with(ServiceLimit.LOG_BYTES, 1).with(ServiceLimit.ALERT_BYTES, 500));
                Line line = resume(as("p").setBatchResults(true), received);
                for (FeedRequest.Builder request : Readings.requests(
                        readings,
                        Math.max(0, received - 50),
                        Math.min(6000, received + 2 * step),
                        1 + random.nextInt(90))) {
                    line.send(request.putReceived("hot", received));
                }
                got.addAll(line.through(Math.min(6000, received + step)));
                received = (int) got.get(got.size() - 1).getThrough();
                // A snapshot follows the answers, and a peek waits for it.
                peek("k0");
                snapshots += store.snapshots.get();
            }
            assertThat(describe().getCounts().getEvents()).isEqualTo(6000);
            runs.add(got);
            remove();
        }
        assertThat(snapshots).isGreaterThan(2);
        assertThat(Readings.results(runs.get(1))).hasSizeGreaterThan(4000).isEqualTo(Readings.results(runs.get(0)));
        assertThat(refusals(runs.get(1))).isNotEmpty().isEqualTo(refusals(runs.get(0)));
    }

    @Test
    void missedResponsesComeAgainFromTheLogAndFromASnapshot() throws IOException {
        deployModel(1);
        List<FeedResponse> first = open(as("p"))
                .send(Readings.requests(Readings.random(30, 3), 0, 30, 10))
                .finish();
        for (boolean clean : List.of(false, true)) {
            if (clean) {
                service().close();
            }
            restart(ServiceLimits.STANDARD);
            List<FeedResponse> again = resume(as("p"), 10).finish();
            assertThat(again.get(0).getOpened().getTaken()).isEqualTo(30);
            assertThat(again.subList(1, again.size())).isEqualTo(first.subList(2, 4));
        }
        assertThat(open(as("p"))
                        .send(FeedRequest.newBuilder().putReceived("hot", 20))
                        .finish())
                .hasSize(1);
        assertThat(resume(as("p"), 10).failure(Reason.OUT_OF_RANGE)).contains("no longer kept");
        assertThat(resume(as("p"), 31).failure(Reason.OUT_OF_RANGE)).contains("taken only 30");
        assertThat(open(as("p"))
                        .send(Readings.request(new Reading("a", 99, 1)))
                        .finish()
                        .get(1)
                        .getThrough())
                .isEqualTo(31);
    }

    @Test
    void aSecondStreamTakesOverItsProducer() throws InterruptedException {
        deploy(pattern(Readings.PATTERN));
        Line first = open(as("p"));
        first.replies().next();
        open(as("p")).finish();
        assertThat(first.failure(Reason.ABORTED)).contains("took over");
    }

    @Test
    void aFailingPluginEndsOnlyItsStreamAndLeavesNoTrace() throws InterruptedException {
        deploy(pattern(FRAGILE));
        Line other = open(as("other"));
        other.send(Readings.request(new Reading("b", 1, 9))).through(1);
        Line line = open(as("p"))
                .send(Readings.request(new Reading("a", 1, 9)))
                .send(Readings.request(new Reading("a", 2, 1), new Reading("b", 2, 13)))
                .send(Readings.request(new Reading("a", 3, 1)));
        assertThat(line.failure(Reason.CONFLICT)).contains("fragile", "unlucky");
        assertThat(open(as("p")).finish().get(0).getOpened().getTaken()).isEqualTo(1);
        assertThat(Readings.matches(
                        Readings.results(other.send(Readings.request(new Reading("a", 4, 9), new Reading("b", 4, 9)))
                                .finish())))
                .containsExactly("a@4", "b@4");
    }

    @Test
    void aFullDiskRefusesWritesAndLosesNothing() throws InterruptedException {
        deploy(pattern(Readings.PATTERN));
        Replies<WatchResponse> watch = watch(WatchRequest.newBuilder());
        watch.next();
        open(as("p")).send(Readings.request(new Reading("a", 1, 9))).finish();
        store.full = true;
        assertThat(open(as("p"))
                        .send(Readings.request(new Reading("a", 2, 9)))
                        .replies()
                        .until(Reason.STORAGE))
                .hasSize(1);
        refused(Reason.STORAGE, "disk", () -> deploy(pattern(Readings.PATTERN + "  threshold: 0.9")));
        refused(Reason.STORAGE, "disk", () -> deploy(pattern(Readings.PATTERN.replace("hot", "new"))));
        assertThat(peek("a").getIndex()).isEqualTo(1);
        assertThat(describe().getRevision()).isEqualTo(1);
        store.full = false;
        assertThat(Readings.matches(Readings.results(resume(as("p"), 1)
                        .send(Readings.request(new Reading("a", 3, 9)))
                        .finish())))
                .containsExactly("a@3");
        assertThat(Readings.matches(watch.next().getResultsList())).containsExactly("a@3");
        assertThat(store.names()).hasSize(1);
    }

    @Test
    void aSnapshotThatFailsHarmsNoStream() throws Exception {
        restart(ServiceLimits.STANDARD.with(ServiceLimit.LOG_BYTES, 1));
        deploy(pattern(Readings.PATTERN));
        store.noRoomForSnapshots = true;
        List<Reading> readings = Readings.random(500, 4);
        Line line = open(as("p"));
        List<FeedResponse> got = new ArrayList<>();
        for (FeedRequest.Builder request : Readings.requests(readings, 0, 500, 100)) {
            got.addAll(line.send(request).through(request.getSequence()));
        }
        assertThat(Readings.matches(Readings.results(got))).isEqualTo(Readings.matchesIn(readings));
    }

    @Test
    void aDeploymentThatCannotLoadStopsTheStart() throws IOException {
        deploy(pattern(FRAGILE));
        open(as("")).send(Readings.request(new Reading("a", 1, 9))).finish();
        plugins = List.of();
        assertThatThrownBy(() -> restart(ServiceLimits.STANDARD))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("hot", "Fragile", "untouched");
        plugins = List.of(new Fragile());
        restart(ServiceLimits.STANDARD);
        assertThat(peek("a").getOpen()).isTrue();
    }

    @Test
    void drainingEndsEveryStreamAsUnavailable() throws InterruptedException {
        deploy(pattern(Readings.PATTERN));
        Line line = open(as("p"));
        line.replies().next();
        Replies<WatchResponse> watch = watch(WatchRequest.newBuilder());
        watch.next();
        service().close();
        assertThat(line.failure(Reason.STOPPING)).contains("stopping");
        assertThat(watch.until(Reason.STOPPING)).isEmpty();
        refused(Reason.STOPPING, "stopping", () -> deploy(pattern(Readings.PATTERN)));
    }

    private static List<Refusal> refusals(List<FeedResponse> responses) {
        return responses.stream()
                .flatMap(response -> response.getRefusalsList().stream())
                .toList();
    }
}
