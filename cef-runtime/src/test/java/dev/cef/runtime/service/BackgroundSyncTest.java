package dev.cef.runtime.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.runtime.CallException.Reason;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.service.Readings.Reading;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.WatchRequest;
import dev.cef.v1.WatchResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Batches so large that another thread waits for the disk while the next ones run. */
class BackgroundSyncTest extends ServiceRig {
    private static final int BATCH = 3500;
    private static final List<Reading> READINGS = Readings.random(60 * BATCH, 7);

    @Test
    void answersKeepTheirOrderAndACrashTakesNoneBack() throws Exception {
        deploy(pattern(Readings.PATTERN));
        AtomicInteger handedOver = new AtomicInteger();
        store.inBackground = handedOver::incrementAndGet;

        List<FeedResponse> responses = open(as("p"))
                .send(Readings.requests(READINGS, 0, READINGS.size(), BATCH))
                .through(READINGS.size());
        restart(ServiceLimits.STANDARD);

        assertThat(handedOver).hasPositiveValue();
        assertThat(Readings.matches(Readings.results(responses))).isEqualTo(Readings.matchesIn(READINGS));
        assertThat(describe().getCounts().getEvents()).isEqualTo(READINGS.size());
    }

    @Test
    void ifThatSyncFailsNoClientOrWatcherHasHeardOfItsEvents() throws Exception {
        deploy(pattern(Readings.PATTERN));
        Replies<WatchResponse> watch = watch(WatchRequest.newBuilder());
        MemoryStore disk = store;
        AtomicInteger handedOver = new AtomicInteger();
        disk.inBackground = () -> disk.full = handedOver.incrementAndGet() >= 2;

        List<FeedResponse> responses = new ArrayList<>(open(as("p"))
                .send(Readings.requests(READINGS, 0, READINGS.size(), BATCH))
                .replies()
                .until(Reason.STORAGE));
        int answered = (int) responses.get(responses.size() - 1).getThrough();
        restart(ServiceLimits.STANDARD);

        assertThat(answered).isPositive().isEqualTo(describe().getCounts().getEvents());
        assertThat(watch.until(Reason.STOPPING).stream()
                        .flatMap(response -> Readings.matches(response.getResultsList()).stream())
                        .toList())
                .isEqualTo(Readings.matchesIn(READINGS.subList(0, answered)));
        responses.addAll(resume(as("p"), answered)
                .send(Readings.requests(READINGS, answered, READINGS.size(), BATCH))
                .finish());
        assertThat(Readings.matches(Readings.results(responses))).isEqualTo(Readings.matchesIn(READINGS));
    }
}
