package dev.cef.runtime.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.runtime.CallException;
import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.ServiceLimits;
import dev.cef.spi.Plugin;
import dev.cef.spi.Signature;
import dev.cef.v1.DeployResponse;
import dev.cef.v1.FeedRequest;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.Refusal;
import dev.cef.v1.TrainRequest;
import dev.cef.v1.TrainResponse;
import dev.cef.v1.Value;
import dev.cef.v1.WatchRequest;
import dev.cef.v1.WatchResponse;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What one client, key or deployment does must not harm the others. */
class NeighboursTest extends ServiceRig {
    private static final String PLUGGED = "name: hot\nkey: id\ntime: t\ndefine:\n  high: %s()\npattern: high\n";

    @Test
    void anEventThatEndsManyEpisodesIsAnsweredInPartsAndAWatcherGetsThemAll() throws Exception {
        deploy(pattern(Readings.PATTERN.replace("high high", "high $")));
        int keys = 80_000;
        Line line = open(as("p"));
        for (int from = 0; from < keys; from += 1000) {
            line.send(Readings.request(fresh(from, 1000, 60)));
        }
        line.finish();
        Replies<WatchResponse> watcher = watch(WatchRequest.newBuilder());
        watcher.next();

        open(as("p"))
                .send(FeedRequest.newBuilder().setAdvanceTo(7200 * Readings.SECOND))
                .finish();
        restart(ServiceLimits.STANDARD);
        List<FeedResponse> again = resume(as("p"), keys).finish();

        assertThat(again).allMatch(response -> response.getSerializedSize() < 4 << 20);
        assertThat(Readings.results(again)).hasSize(keys);
        assertThat(again.subList(1, again.size() - 1))
                .isNotEmpty()
                .allMatch(part -> part.getThrough() == keys && part.getPartOf() == keys + 1);
        assertThat(watcher.until(CallException.Reason.STOPPING).stream()
                        .mapToInt(WatchResponse::getResultsCount)
                        .sum())
                .isEqualTo(keys);
    }

    @Test
    void aRefusalAtTheLimitOnKeysReloadsNothing() throws Exception {
        restart(ServiceLimits.STANDARD.with(ServiceLimit.LIVE_KEYS, 100));
        deploy(pattern(Readings.PATTERN));
        open(as("p")).send(Readings.request(fresh(0, 100, 1))).finish();

        assertThat(open(as("p")).send(Readings.request(fresh(100, 1, 1))).failure(CallException.Reason.OVER_LIMIT))
                .contains("--max-live-keys");
        open(as("p")).send(Readings.request(fresh(0, 100, 1))).finish();
        assertThat(store.recoveries).hasValue(0);
    }

    @Test
    void aFloodOfKeysUsesUpItsOwnNamespacesShareAlone() throws Exception {
        restart(ServiceLimits.STANDARD.with(ServiceLimit.STATE_BYTES, 2 << 20));
        deploy(pattern(Readings.PATTERN));
        deploy(pattern(Readings.PATTERN).setNamespace("calm"));
        Line flood = open(as("p"));
        for (int from = 0; from < 3000; from += 100) {
            flood.send(Readings.request(fresh(from, 100, 1000)));
        }
        assertThat(flood.failure(CallException.Reason.OVER_LIMIT)).contains("--max-state-bytes", "'default'");

        List<Readings.Reading> readings = Readings.random(500, 1);
        assertThat(Readings.matches(Readings.results(open(as("p").setNamespace("calm"))
                        .send(Readings.requests(readings, 0, 500, 100))
                        .finish())))
                .isEqualTo(Readings.matchesIn(readings));
    }

    @Test
    void aKeyThatIsTooLongOrWasRoundedIsRefusedAlone() {
        deploy(pattern(Readings.PATTERN));
        FeedRequest.Builder rounded = Readings.event("t", "1", "x", "9");
        rounded.getEventBuilder()
                .putFields("id", Value.newBuilder().setNumber(0x1p53).build());

        List<FeedResponse> responses = open(as("p"))
                .send(Readings.request(fresh(0, 1, 5000)[0], fresh(1, 1, 10)[0]))
                .send(rounded)
                .finish();

        assertThat(responses.stream()
                        .flatMap(response -> response.getRefusalsList().stream())
                        .map(Refusal::getMessage))
                .satisfiesExactly(
                        why -> assertThat(why).contains("--max-key-length"),
                        why -> assertThat(why).contains("2^53", "as text"));
        assertThat(describe().getCounts().getLiveKeys()).isEqualTo(1);
    }

    @Test
    void oneOffProducersDoNotPushANamedOneOut() throws Exception {
        restart(ServiceLimits.STANDARD.with(ServiceLimit.PRODUCERS, 5));
        deploy(pattern(Readings.PATTERN));
        open(as("named")).send(Readings.request(fresh(0, 3, 1))).finish();
        for (int producer = 0; producer < 20; producer++) {
            open(as(new UUID(0, producer).toString()))
                    .send(Readings.request(fresh(0, 1, 1)))
                    .finish();
        }

        assertThat(open(as("named")).finish().get(0).getOpened().getTaken()).isEqualTo(3);
    }

    @Test
    void idleTrainCallsBlockNoDeploy() throws Exception {
        for (int call = 0; call < 4; call++) {
            Exchange<TrainRequest, TrainResponse> idle = new Exchange<>(service()::train);
            idle.request(trainStart(Readings.PATTERN));
            idle.awaitDelivery();
        }

        assertThat(deploy(pattern(Readings.PATTERN)).getChange()).isEqualTo(DeployResponse.Change.CHANGE_CREATED);
        assertThat(deploy(pattern(Readings.PATTERN).setNamespace("other")).getChange())
                .isEqualTo(DeployResponse.Change.CHANGE_CREATED);
    }

    @Test
    void aDeploymentThatHangsInAPluginCanBeRemoved() throws Exception {
        Hanging plugin = new Hanging(new Semaphore(0), new Semaphore(0));
        plugins = List.of(plugin);
        restart(ServiceLimits.STANDARD);
        deploy(pattern(PLUGGED.formatted("Hangs")));
        Line line = open(as("p")).send(Readings.request(fresh(0, 1, 1)));
        plugin.entered().acquire();
        try {
            remove();

            assertThat(line.failure(CallException.Reason.ABORTED)).contains("was removed");
            assertThat(deploy(pattern(Readings.PATTERN)).getChange()).isEqualTo(DeployResponse.Change.CHANGE_CREATED);
        } finally {
            plugin.released().release();
        }
    }

    @Test
    void aDeploymentThatCannotComeBackKeepsNoOtherDown() throws Exception {
        deploy(pattern(PLUGGED.formatted("Fragile")));
        deploy(pattern(Readings.PATTERN).setNamespace("a|b"));
        plugins = List.of();
        restart(ServiceLimits.STANDARD);

        assertThat(describe().getFailure()).contains("could not be brought back");
        refused(CallException.Reason.CONFLICT, "remove it", () -> deploy(pattern(Readings.PATTERN)));
        assertThat(open(as("p").setNamespace("a|b"))
                        .send(Readings.request(fresh(0, 1, 1)))
                        .finish())
                .hasSize(2);
        remove();
        assertThat(deploy(pattern(Readings.PATTERN)).getChange()).isEqualTo(DeployResponse.Change.CHANGE_CREATED);
    }

    private static Readings.Reading[] fresh(int from, int count, int length) {
        return IntStream.range(from, from + count)
                .mapToObj(key -> new Readings.Reading("k".repeat(length) + key, 1, 9))
                .toArray(Readings.Reading[]::new);
    }

    private record Hanging(Semaphore entered, Semaphore released) implements Plugin {
        @Override
        public String name() {
            return "hanging";
        }

        @Override
        public int spiVersion() {
            return SPI_VERSION;
        }

        @Override
        public List<dev.cef.spi.Function> functions() {
            return List.of(dev.cef.spi.Function.predicate(
                    Signature.of("Hangs", "never returns").reads(dev.cef.spi.Field.number("x")), arguments -> event -> {
                        entered.release();
                        released.acquireUninterruptibly();
                        return true;
                    }));
        }
    }
}
