package dev.cef.runtime.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.runtime.CallException.Reason;
import dev.cef.runtime.service.Readings.Reading;
import dev.cef.v1.Column;
import dev.cef.v1.Counts;
import dev.cef.v1.DeployOptions;
import dev.cef.v1.EndEpisodes;
import dev.cef.v1.EventBatch;
import dev.cef.v1.FeedRequest;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.Field;
import dev.cef.v1.Forecast;
import dev.cef.v1.PeekResponse;
import dev.cef.v1.Result;
import dev.cef.v1.WatchRequest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FeedTest extends ServiceRig {
    @Test
    void bothFormsGiveTheMatchesThatThePatternMeans() {
        List<Reading> readings = Readings.random(5000, 1);
        List<List<Result>> runs = new ArrayList<>();
        for (boolean columns : List.of(false, true)) {
            deployModel(1);
            List<FeedRequest.Builder> requests = Readings.requests(readings, 0, 5000, columns ? 2500 : 37);
            requests.forEach(request -> request.getBatchBuilder()
                    .setTags(Readings.texts(request.getBatch().getTimesList().stream()
                            .map(time -> time % 3 == 1 ? "t" + time : "")
                            .toList())));
            runs.add(Readings.results(open(as("").setBatchResults(columns).setDistribution(true))
                    .send(requests)
                    .finish()));
            remove();
        }
        assertThat(Readings.matches(runs.get(0))).isEqualTo(Readings.matchesIn(readings));
        assertThat(runs.get(0))
                .allMatch(result -> result.getTag().equals(result.getTime() % 3 == 1 ? "t" + result.getTime() : ""));
        assertThat(runs.get(0))
                .filteredOn(Result::hasForecast)
                .hasSize(5000)
                .allMatch(result -> result.getForecast().getDistributionCount() == 50);
        assertThat(runs.get(1)).isEqualTo(runs.get(0));
    }

    @Test
    void textThatLooksTheSameIsOneKey() {
        deploy(pattern(Readings.PATTERN));
        List<FeedResponse> responses = open(as(""))
                .send(Readings.event("id", "Orle\u0301ans\u00a0", "t", "1714557601", "x", "9"))
                .send(Readings.event("id", "Orléans", "t", "1714557602", "x", "9"))
                .finish();
        assertThat(Readings.matches(Readings.results(responses))).containsExactly("Orléans@1714557602");
    }

    @Test
    void textsAreReadAsInFilesAndBadEventsAreSetAside() {
        deploy(pattern(Readings.PATTERN).setOptions(DeployOptions.newBuilder().setZone("+02:00")));
        List<FeedResponse> responses = open(as(""))
                .send(Readings.event("ID", " a ", "t", "2024-05-01 12:00:00", "x", "$1,234.50"))
                .send(Readings.event("t", "2024-05-01 12:00:01", "x", "9"))
                .send(Readings.event("id", "a", "t", "03/04/24", "x", "9"))
                .send(Readings.event("id", "a", "t", "2024-05-01 11:59:00", "x", "9"))
                .send(Readings.event("id", "a", "t", "2090-01-01", "x", "9"))
                .send(Readings.event("id", "a", "t", "1714557602", "x", "6,5"))
                .send(Readings.event("id", "a", "t", "1714557603", "x", "warm"))
                .send(Readings.event("id", "a", "t", "1714557604", "x", "1", "X", "2"))
                .finish();
        assertThat(Readings.matches(Readings.results(responses))).containsExactly("a@1714557602");
        assertThat(responses.stream()
                        .flatMap(response -> response.getRefusalsList().stream())
                        .map(refusal -> refusal.getSequence() + " " + refusal.getCause()))
                .containsExactly(
                        "2 CAUSE_MALFORMED",
                        "3 CAUSE_MALFORMED",
                        "4 CAUSE_LATE",
                        "5 CAUSE_WILD",
                        "7 CAUSE_UNREADABLE_VALUE",
                        "8 CAUSE_MALFORMED");
        assertThat(describe().getCounts())
                .isEqualTo(Counts.newBuilder()
                        .setEvents(8)
                        .setMatches(1)
                        .setLate(1)
                        .setRefused(4)
                        .setLiveKeys(1)
                        .build());
        assertThat(Stream.of("events", "matches", "late", "refused")
                        .map(name -> meters.get("cef." + name)
                                .tag("deployment", "hot")
                                .functionCounter()
                                .count()))
                .containsExactly(8.0, 1.0, 1.0, 4.0);
        assertThat(meters.get("cef.latency").timer().count()).isEqualTo(8);
    }

    @Test
    void aFaultyRequestEndsItsStreamAfterTheEarlierOnesAreAnswered() {
        deploy(pattern(Readings.PATTERN));
        List<Consumer<EventBatch.Builder>> faults = List.of(
                batch -> batch.setSize(2),
                batch -> batch.addTimes(1),
                batch -> batch.getKeysBuilder().setCodes(0, 2),
                batch -> batch.getKeysBuilder().setCodes(0, -1),
                batch -> batch.getColumnsBuilder(0).setTexts(Readings.texts(List.of("1"))),
                batch -> batch.getColumnsBuilder(0).setReadAs(Field.Kind.KIND_ANY),
                batch -> batch.addColumns(Column.newBuilder().setName("x").addNumbers(3)));
        FeedRequest.Builder good = Readings.request(new Reading("a", 1, 1));
        for (Consumer<EventBatch.Builder> fault : faults) {
            FeedRequest.Builder bad = good.clone();
            fault.accept(bad.getBatchBuilder());
            assertThat(open(as("")).send(good).send(bad).send(good).replies().until(Reason.INVALID))
                    .extracting(FeedResponse::getThrough)
                    .containsExactly(0L, 1L);
        }
        assertThat(describe().getCounts().getEvents()).isEqualTo(faults.size());
        assertThat(open(as(""))
                        .send(good.clone().setBatch(good.getBatch().toBuilder().clearColumns()))
                        .failure(Reason.CONFLICT))
                .contains("lacks the column 'x'");
        assertThat(line().send(good).failure(Reason.INVALID)).contains("'open'");
        assertThat(open(as("")).send(good.clone().addDeployments("cold")).failure(Reason.INVALID))
                .contains("'cold'");
        assertThat(open(as("")).send(good.clone().setSequence(-1)).failure(Reason.INVALID))
                .contains("too high");
        assertThat(open(as("").addDeployments("hut")).failure(Reason.NOT_FOUND)).contains("did you mean 'hot'");
    }

    @Test
    void commandsEndEpisodesAndFreeTheirMemory() {
        deploy(pattern(Readings.PATTERN.replace("high high", "high $")));
        Reading[] many = IntStream.range(0, 500)
                .mapToObj(i -> new Reading("k" + i, i, i < 3 ? 9 : 1))
                .toArray(Reading[]::new);
        open(as("")).send(Readings.request(many)).finish();
        double memory = meters.get("cef.memory").gauge().value();
        assertThat(peek("k1"))
                .extracting(
                        PeekResponse::getOpen,
                        PeekResponse::getIndex,
                        PeekResponse::getEventsToMatch,
                        PeekResponse::getEndsAt)
                .containsExactly(true, 1L, 1, 3601 * Readings.SECOND);

        List<FeedResponse> responses = open(as(""))
                .send(FeedRequest.newBuilder().setEndEpisode("k1"))
                .send(FeedRequest.newBuilder().setAdvanceTo(3601 * Readings.SECOND))
                .send(FeedRequest.newBuilder().setEndEpisodes(EndEpisodes.getDefaultInstance()))
                .finish();
        assertThat(Readings.matches(Readings.results(responses))).containsExactly("k1@499", "k0@3600", "k2@3601");
        assertThat(peek("k1").getOpen()).isFalse();
        assertThat(meters.get("cef.live.keys").gauge().value()).isZero();
        assertThat(meters.get("cef.memory").gauge().value()).isLessThan(memory / 50);
    }

    @Test
    void peekGivesTimesWhereWithinIsADuration() {
        // Low, high, high, half a minute apart: a match comes 30 s after the first high.
        List<Reading> history = IntStream.range(0, 900)
                .mapToObj(i -> new Reading("k", 30L * i, i % 3 == 0 ? 1 : 9))
                .toList();
        train(Readings.PATTERN.replace("within: 2", "within: 45s"), history).completed();
        open(as(""))
                .send(Readings.request(new Reading("a", 0, 1), new Reading("b", 0, 1), new Reading("a", 30, 9)))
                .finish();

        assertThat(describe().getWithinSeconds()).isEqualTo(45);
        Forecast near = peek("a").getForecast();
        assertThat(near.getProbability()).isGreaterThan(0.99);
        assertThat(near.getLikeliestSeconds()).isEqualTo(30);
        assertThat(near.hasLikeliest()).isFalse();
        assertThat(near.getDistribution((int) (30 / near.getCellSeconds()))).isGreaterThan(0.99);
        assertThat(peek("b").getForecast().getProbability()).isLessThan(0.01);
        assertThat(peek("b").getForecast().getLikeliestSeconds()).isEqualTo(60);
    }

    @Test
    void vouchedEventsNeitherWaitNorAreDoubted() {
        deploy(pattern(Readings.PATTERN)
                .setOptions(DeployOptions.newBuilder().setLatenessNanos(100 * Readings.SECOND)));
        FeedRequest.Builder vouched =
                Readings.request(new Reading("a", 2, 9), new Reading("a", 900_000, 9), new Reading("a", 900_001, 9));
        vouched.getBatchBuilder().setVouched(true);
        assertThat(Readings.matches(Readings.results(open(as(""))
                        .send(Readings.request(new Reading("a", 1, 9)))
                        .send(vouched)
                        .finish())))
                .containsExactly("a@2", "a@900001");
    }

    @Test
    void oneStreamFeedsSeveralDeployments() {
        deploy(pattern(Readings.PATTERN));
        deploy(pattern(Readings.PATTERN.replace("hot", "warm").replace("high high", "high")));
        List<FeedResponse> responses = open(as("p").addDeployments("warm"))
                .send(Readings.request(new Reading("a", 1, 9)))
                .send(Readings.request(new Reading("a", 2, 1)).addDeployments("warm"))
                .send(Readings.request(new Reading("a", 3, 9)))
                .finish();
        Map<String, List<FeedResponse>> each =
                responses.stream().collect(Collectors.groupingBy(FeedResponse::getDeployment));
        assertThat(Readings.matches(Readings.results(each.getOrDefault("hot", List.of()))))
                .containsExactly("a@3");
        assertThat(Readings.matches(Readings.results(each.getOrDefault("warm", List.of()))))
                .containsExactly("a@1", "a@3");
    }

    @Test
    void clientsThatNeverReadAreHeldBackAndHarmNobody() throws InterruptedException {
        deployModel(1);
        Line slow = open(as(""));
        slow.send(Readings.request(
                        Collections.nCopies(1000, new Reading("slow", 1, 9)).toArray(Reading[]::new)))
                .through(1000);
        slow.replies().reading = false;
        watch(WatchRequest.newBuilder()).reading = false;
        FeedRequest.Builder batch = Readings.request(
                Collections.nCopies(1000, new Reading("slow", 1, 9)).toArray(Reading[]::new));
        slow.send(Collections.nCopies(99, batch));

        Line other = open(as("other"));
        for (int number = 1; number <= 300; number++) {
            other.send(Readings.request(new Reading("other", 1, 1))).through(number);
        }
        assertThat(peek("slow").getIndex()).isBetween(1000L, 50_000L);
        slow.replies().resumeReading();
        assertThat(slow.finish()).last().extracting(FeedResponse::getThrough).isEqualTo(100_000L);
    }
}
