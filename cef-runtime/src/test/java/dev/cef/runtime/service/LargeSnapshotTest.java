package dev.cef.runtime.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.ServiceLimits;
import dev.cef.v1.DeployResponse;
import dev.cef.v1.Deployment;
import dev.cef.v1.Open;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Snapshots and swaps of many episodes are made while events go on. */
class LargeSnapshotTest extends ServiceRig {
    private static final int KEYS = 70_000;

    @Test
    void whatIsCopiedWhileEventsGoOnIsWhatAnUndisturbedRunHas() throws Exception {
        ServiceLimits limits = ServiceLimits.STANDARD.with(ServiceLimit.LOG_BYTES, 1 << 20);
        restart(limits);
        deploy(pattern(Readings.PATTERN));

        // Thirty events a second, so that episodes begin, go on and end throughout.
        Random random = new Random(1);
        List<Readings.Reading> readings = IntStream.range(0, 400_000)
                .mapToObj(at -> new Readings.Reading("k" + random.nextInt(2 * KEYS), at / 30, random.nextInt(10)))
                .toList();
        List<String> matches = new ArrayList<>();

        for (int from = 0; from < readings.size(); from += 100_000) {
            CompletableFuture<DeployResponse> swap =
                    service().deploy(pattern(Readings.PATTERN + "# " + from).build());
            Line line = open(Open.newBuilder().addDeployments("hot"));
            for (int next = from; next < from + 100_000; next += 250) {
                matches.addAll(
                        Readings.matches(Readings.results(line.send(Readings.requests(readings, next, next + 250, 250))
                                .through(next + 250))));
            }
            assertThat(swap.join().getChange()).isEqualTo(DeployResponse.Change.CHANGE_SWAPPED);
            Deployment before = describe().toBuilder().clearAnswerSeconds().build();
            restart(limits);
            assertThat(describe()).isEqualTo(before);
        }

        assertThat(describe().getCounts().getLiveKeys()).isGreaterThan(KEYS);
        assertThat(matches.size()).isPositive();
        assertThat(matches.equals(matchesWithGap(readings)))
                .as("the matches are those of a plain loop")
                .isTrue();
    }

    private static List<String> matchesWithGap(List<Readings.Reading> readings) {
        Map<String, Readings.Reading> latest = new HashMap<>();
        List<String> matches = new ArrayList<>();
        for (Readings.Reading reading : readings) {
            Readings.Reading before = latest.put(reading.key(), reading);
            if (before != null && reading.second() - before.second() <= 3600 && before.x() > 5 && reading.x() > 5) {
                matches.add(reading.key() + "@" + reading.second());
            }
        }
        return matches;
    }
}
