package dev.cef.runtime.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import dev.cef.runtime.CallException.Reason;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.service.Readings.Reading;
import dev.cef.v1.DeployOptions;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.DeployResponse;
import dev.cef.v1.Deployment;
import dev.cef.v1.Emit;
import dev.cef.v1.FeedRequest;
import dev.cef.v1.Field;
import dev.cef.v1.ListRequest;
import dev.cef.v1.Result;
import dev.cef.v1.TrainResponse;
import dev.cef.v1.WatchRequest;
import dev.cef.v1.WatchResponse;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class DeployTest extends ServiceRig {
    @Test
    void namespacesCannotSeeEachOther() throws InterruptedException {
        deploy(pattern(Readings.PATTERN).setNamespace("sea"));
        refused(Reason.NOT_FOUND, "deploy it first", this::describe);
        assertThat(deploy(pattern(Readings.PATTERN)).getChange()).isEqualTo(DeployResponse.Change.CHANGE_CREATED);
        deploy(pattern(Readings.PATTERN.replace("hot", "cold")).setNamespace("default"));
        open(as("").setNamespace("sea"))
                .send(Readings.request(new Reading("a", 1, 9)))
                .finish();
        assertThat(peek("a").getOpen()).isFalse();
        assertThat(service().list(ListRequest.getDefaultInstance()).getDeploymentsList())
                .extracting(Deployment::getName)
                .containsExactly("cold", "hot");

        Line line = open(as(""));
        line.replies().next();
        remove();
        assertThat(line.failure(Reason.ABORTED)).contains("removed");
        refused(Reason.NOT_FOUND, "cold", this::remove);
        assertThat(store.names()).hasSize(2);
        assertThat(meters.get("cef.events").tag("deployment", "hot").functionCounters())
                .singleElement()
                .matches(counter -> counter.count() == 1);
    }

    @Test
    void theSameAgainOrAFailedDeployChangesNothing() {
        Deployment first = deploy(pattern(Readings.PATTERN)).getDeployment();
        assertThat(first.getFieldsList())
                .containsExactly(Field.newBuilder()
                        .addNames("x")
                        .setKind(Field.Kind.KIND_NUMBER)
                        .setRequired(true)
                        .build());
        assertThat(service()
                        .deploy(pattern(Readings.PATTERN)
                                .setOptions(DeployOptions.newBuilder().setDropEpisodes(true))
                                .build())
                        .join()
                        .getChange())
                .isEqualTo(DeployResponse.Change.CHANGE_NONE);
        refused(Reason.INVALID, "hihg", () -> deploy(pattern(Readings.PATTERN.replace("high high", "hihg"))));
        refused(Reason.INVALID, "no name", () -> deploy(pattern(Readings.PATTERN.replace("name: hot", ""))));
        refused(
                Reason.INVALID,
                "zone",
                () -> deploy(pattern(Readings.PATTERN)
                        .setOptions(DeployOptions.newBuilder().setZone("Mars"))));
        refused(
                Reason.INVALID,
                "not a model",
                () -> deploy(DeployRequest.newBuilder().setModel(ByteString.copyFromUtf8("text"))));
        refused(
                Reason.OVER_LIMIT,
                "--max-repeat",
                () -> deploy(pattern(Readings.PATTERN.replace("high high", "high{5000}"))));
        assertThat(describe()).isEqualTo(first);
        assertThat(store.snapshots).hasValue(1);
    }

    @Test
    void swapsUnderLoadKeepEveryPartialMatch() {
        deploy(pattern(Readings.PATTERN));
        List<Reading> readings = Readings.random(20_000, 6);
        Line line = open(as("p").setBatchResults(true));
        for (int round = 0; round < 5; round++) {
            line.send(Readings.requests(readings, round * 4000, round * 4000 + 2000, 13));
            Replies<TrainResponse> swap = train(Readings.PATTERN, Readings.random(300, round));
            line.send(Readings.requests(readings, round * 4000 + 2000, round * 4000 + 4000, 13));
            TrainResponse trained = swap.completed().get(0);
            assertThat(trained.getDeployed().getChange()).isEqualTo(DeployResponse.Change.CHANGE_SWAPPED);
            assertThat(trained.getMatches())
                    .isEqualTo(Readings.matchesIn(Readings.random(300, round)).size());
        }
        assertThat(Readings.matches(Readings.results(line.finish()))).isEqualTo(Readings.matchesIn(readings));
        assertThat(describe().getRevision()).isEqualTo(6);
        assertThat(peek("k1").getForecast().getDistributionCount()).isEqualTo(50);
    }

    @Test
    void anotherPatternDropsEpisodesOnlyIfAllowedAndKeepsWaitingEvents() throws InterruptedException {
        DeployOptions.Builder options = DeployOptions.newBuilder().setLatenessNanos(10 * Readings.SECOND);
        deploy(pattern(Readings.PATTERN).setOptions(options));
        Line line = open(as("p"));
        line.send(Readings.request(new Reading("a", 1, 9), new Reading("b", 20, 9)))
                .through(2);
        DeployRequest.Builder other =
                pattern(Readings.PATTERN.replace("x > 5", "y is null and x > 5").replace("high high", "high"));
        refused(Reason.CONFLICT, "drop_episodes", () -> deploy(other.setOptions(options)));
        DeployResponse changed = deploy(other.setOptions(options.setDropEpisodes(true)));
        assertThat(changed.getChange()).isEqualTo(DeployResponse.Change.CHANGE_RESTARTED);
        assertThat(changed.getEpisodesDropped()).isEqualTo(1);
        assertThat(Readings.matches(
                        Readings.results(line.send(FeedRequest.newBuilder().setAdvanceTo(40 * Readings.SECOND))
                                .through(3))))
                .containsExactly("b@20");
        assertThat(line.send(Readings.request(new Reading("a", 50, 9))).failure(Reason.ABORTED))
                .contains("changed its fields", "'y'");

        Line later = open(as("p"));
        later.replies().next();
        deploy(pattern(Readings.PATTERN.replace("key: id", "key: ship")).setOptions(options));
        assertThat(later.failure(Reason.ABORTED)).contains("key or time");
    }

    @Test
    void aWatchShowsWhatAFeederWouldGetAndResumesAfterARestart() throws Exception {
        for (Emit emit : List.of(Emit.EMIT_ALERTS, Emit.EMIT_CHANGES)) {
            train(Readings.PATTERN + "  threshold: 0.35\n", Readings.random(2000, 1))
                    .completed();
            List<Reading> readings = Readings.random(600, 7);
            Replies<WatchResponse> live = watch(WatchRequest.newBuilder().setEmit(emit));
            assertThat(live.next().getPosition()).isZero();
            List<Result> fed = Readings.results(open(as("").setEmit(emit))
                    .send(Readings.requests(readings, 0, 600, 100))
                    .finish());
            assertThat(fed.stream()
                            .filter(Result::hasForecast)
                            .map(result -> result.getForecast().getPositive())
                            .distinct())
                    .hasSize(emit == Emit.EMIT_ALERTS ? 1 : 2);
            WatchResponse last = live.next();
            List<Result> seen = new ArrayList<>(last.getResultsList());
            service().close();
            restart(ServiceLimits.STANDARD);
            Replies<WatchResponse> resumed =
                    watch(WatchRequest.newBuilder().setEmit(emit).setAfter(last.getPosition()));
            assertThat(resumed.next().getPosition()).isEqualTo(last.getPosition());
            remove();
            resumed.until(Reason.ABORTED).forEach(response -> seen.addAll(response.getResultsList()));
            assertThat(seen).isEqualTo(fed);
        }
    }

    @Test
    void aSwapKeepsAggregatesAndThePartialMatchesBehindMeasures() {
        String text =
                "version: 2\nname: hot\nkey: id\ntime: t\ndefine:\n  high: sum(x, 3) > 20\npattern: high high\nmeasures:\n  total: sum(high.x)\nmodel: {kind: tree}\n";
        deploy(pattern(text));
        open(as("p"))
                .send(Readings.request(
                        new Readings.Reading("a", 1, 9),
                        new Readings.Reading("a", 2, 9),
                        new Readings.Reading("a", 3, 8)))
                .finish();

        train(text, Readings.random(2000, 1)).completed();

        assertThat(Readings.results(open(as("p"))
                        .send(Readings.request(new Readings.Reading("a", 4, 7)))
                        .finish()))
                .filteredOn(dev.cef.v1.Result::hasMatch)
                .map(result -> result.getMatch().getMeasures(0).getNumber())
                .containsExactly(15.0);
    }
}
