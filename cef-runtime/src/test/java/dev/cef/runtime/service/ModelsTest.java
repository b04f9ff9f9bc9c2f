package dev.cef.runtime.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cef.runtime.Backlog;
import dev.cef.runtime.CallException.Reason;
import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.Subscription;
import dev.cef.v1.AcknowledgeRequest;
import dev.cef.v1.CandidateStatus;
import dev.cef.v1.Column;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.DeployResponse;
import dev.cef.v1.DropCandidateRequest;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.ForecastScore;
import dev.cef.v1.GetRevisionRequest;
import dev.cef.v1.KeyRisk;
import dev.cef.v1.PromoteRequest;
import dev.cef.v1.Result;
import dev.cef.v1.RevisionsRequest;
import dev.cef.v1.RollbackRequest;
import dev.cef.v1.ScoreRequest;
import dev.cef.v1.SetThresholdRequest;
import dev.cef.v1.TopRequest;
import dev.cef.v1.TopResponse;
import dev.cef.v1.TrainRequest;
import dev.cef.v1.TrainResponse;
import dev.cef.v1.TrainStart;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Candidates, revisions, the ranking, acknowledgements and the backlog. */
class ModelsTest extends ServiceRig {
    private static final List<Readings.Reading> LATER = Readings.random(3000, 2);

    @Test
    void aBadCandidateIsSeenToBeWorseAndChangesNoResult() throws Exception {
        deployModel(1);
        deploy(DeployRequest.newBuilder().setNamespace("alone").setModel(current()));
        assertThat(trainBadly(TrainStart.Use.USE_CANDIDATE).getDeployed().getWarningsList())
                .anyMatch(warning -> warning.contains("also reads y"));
        List<Result> results = new ArrayList<>(feed("", 0, 1500));
        restart(ServiceLimits.STANDARD.with(ServiceLimit.LOG_BYTES, 1));
        results.addAll(feed("", 1500, 2000));
        restart(ServiceLimits.STANDARD);
        results.addAll(feed("", 2000, 3000));

        assertThat(results.equals(feed("alone", 0, 3000))).isTrue();
        CandidateStatus candidate = score().getCandidate();
        assertThat(candidate.getVerdict()).contains("worse");
        assertThat(candidate.getScore().getScored())
                .isEqualTo(candidate.getDeployed().getScored())
                .isGreaterThan(2900);
        assertThat(describe().getRevision()).isEqualTo(1);
        assertThat(describe().getWarningsList()).isEmpty();

        service().promote(PromoteRequest.newBuilder().setName("hot").build()).join();
        assertThat(score().getBrier()).isEqualTo(candidate.getScore().getBrier());
        assertThat(score().hasCandidate()).isFalse();
        assertThat(describe().getWarningsList())
                .singleElement()
                .asString()
                .contains("do not keep what training promised");
    }

    @Test
    void aCandidateThatFailsStopsAlone() throws Exception {
        deployModel(1);
        TrainRequest.Builder start = trainStart(Readings.PATTERN + "features: [Fragile()]\n").toBuilder();
        start.getStartBuilder().setUse(TrainStart.Use.USE_CANDIDATE);
        train(start.build(), LATER).completed();
        assertThat(Readings.results(send(new Readings.Reading("a", 1, 13), new Readings.Reading("a", 2, 9))))
                .anyMatch(Result::hasMatch);
        plugins = List.of();
        restart(ServiceLimits.STANDARD);
        assertThat(describe().getWarningsList()).singleElement().asString().contains("the candidate has stopped");
        refused(
                Reason.CONFLICT,
                "has stopped",
                () -> service()
                        .promote(PromoteRequest.newBuilder().setName("hot").build())
                        .join());
        assertThat(service()
                        .dropCandidate(
                                DropCandidateRequest.newBuilder().setName("hot").build())
                        .join()
                        .getWarningsList())
                .isEmpty();
        assertThat(peek("a").getIndex()).isEqualTo(2);
    }

    @Test
    void aCandidateOfAnotherPatternIsRefusedAndAReturnedModelChangesNothing() {
        deploy(pattern(Readings.PATTERN.replace("high high", "high")));
        var model = trainBadly(TrainStart.Use.USE_RETURN).getModel();
        assertThat(describe().getForecasts()).isFalse();
        refused(
                Reason.CONFLICT,
                "cannot be compared",
                () -> deploy(DeployRequest.newBuilder().setModel(model).setCandidate(true)));
    }

    @Test
    void afterARollbackAKeyAtRiskIsStillAtRiskAndAcknowledged() throws Exception {
        deployModel(1);
        setThreshold(0.35);
        send(new Readings.Reading("a", 1, 9), new Readings.Reading("b", 1, 0));
        AcknowledgeRequest.Builder acknowledge = AcknowledgeRequest.newBuilder().setName("hot");
        refused(
                Reason.CONFLICT,
                "no alert",
                () -> service().acknowledge(acknowledge.setKey("b").build()).join());
        service().acknowledge(acknowledge.setKey("a").build()).join();
        double before = peek("a").getForecast().getProbability();
        trainBadly(TrainStart.Use.USE_DEPLOY);
        restart(ServiceLimits.STANDARD);

        assertThat(rollback(0).getDeployment().getThreshold()).isEqualTo(0.35);
        assertThat(peek("a").getForecast().getProbability()).isCloseTo(before, within(0.05));
        assertThat(top(1).getKeys(0))
                .matches(risk -> risk.getKey().equals("a") && risk.getAlerting() && risk.getAcknowledged());
        send(new Readings.Reading("a", 2, 0), new Readings.Reading("a", 3, 9));
        assertThat(peek("a")).matches(key -> key.getAlerting() && !key.getAcknowledged() && key.getLatestCount() == 3);
        assertThat(rollback(0).getDeployment().getThreshold())
                .as("a second rollback goes further back")
                .isEqualTo(0.5);
        refused(Reason.CONFLICT, "no earlier revision", () -> rollback(0));
        IntStream.rangeClosed(1, 9).forEach(step -> setThreshold(step / 100.0));
        assertThat(service()
                        .revisions(RevisionsRequest.newBuilder().setName("hot").build())
                        .join()
                        .getRevisionsList())
                .hasSize(10);
        refused(Reason.NOT_FOUND, "5 to 14", () -> rollback(4));
    }

    @Test
    void theRankingIsThatOfPeekAndTheScoreKeepsToItsMemory() throws Exception {
        restart(ServiceLimits.STANDARD.with(ServiceLimit.SCORE_BYTES, 50_000));
        deployModel(1);
        Random random = new Random(3);
        send(IntStream.range(0, 40_000)
                .mapToObj(row -> new Readings.Reading("k" + random.nextInt(2000), row / 100, random.nextInt(10)))
                .toArray(Readings.Reading[]::new));
        assertThat(score().getSampledShare()).isLessThan(0.1);
        assertThat(score().getBrier()).isCloseTo(score().getPromised().getBrier(), within(0.04));
        List<Double> expected = IntStream.range(0, 2000)
                .mapToObj(key -> peek("k" + key).getForecast().getProbability())
                .sorted(Comparator.reverseOrder())
                .limit(1000)
                .toList();
        assertThat(top(1000).getKeysList()).extracting(KeyRisk::getProbability).isEqualTo(expected);
        restart(ServiceLimits.STANDARD.with(ServiceLimit.LOG_BYTES, 1));
        setThreshold(0.4);
        assertThat(top(1000).getKeysList()).extracting(KeyRisk::getProbability).isEqualTo(expected);
    }

    @Test
    void aBacklogIsBoundedAndSaysWhatItDropped() throws Exception {
        Subscription hook = new Subscription("id", "webhook 1", null, null);
        subscriptions = List.of(hook);
        ServiceLimits small =
                ServiceLimits.STANDARD.with(ServiceLimit.BACKLOG_BYTES, 10_000).with(ServiceLimit.LOG_BYTES, 1);
        restart(small);
        deploy(pattern(Readings.PATTERN));
        List<String> matches = Readings.matches(feed("", 0, 3000));
        restart(small);
        Backlog backlog = service().backlogs(hook).get(0);
        List<Backlog.Notice> kept = backlog.next(1000);
        assertThat(Readings.matches(kept.stream().map(Backlog.Notice::result).toList()))
                .isNotEmpty()
                .isEqualTo(matches.subList(matches.size() - kept.size(), matches.size()));
        assertThat(describe().getWebhooks(0).getDropped()).isPositive().isEqualTo(matches.size() - kept.size());
        assertThat(describe().getWarningsList()).singleElement().asString().contains("--max-backlog-bytes");
        backlog.delivered(kept.get(4).position(), "");
        peek("k0");
        restart(small);
        assertThat(service().backlogs(hook).get(0).next(1000)).isEqualTo(kept.subList(5, kept.size()));
    }

    /** On 300 rows in which nothing is ever high, with a feature that the deployed model lacks. */
    private TrainResponse trainBadly(TrainStart.Use use) {
        Exchange<TrainRequest, TrainResponse> call = new Exchange<>(service()::train);
        TrainRequest.Builder start =
                trainStart(Readings.PATTERN + (use == TrainStart.Use.USE_CANDIDATE ? "features: [y > 0]\n" : ""))
                        .toBuilder();
        start.getStartBuilder().setUse(use);
        call.request(start.build());
        call.request(TrainRequest.newBuilder()
                .setBatch(Readings.batch(IntStream.range(0, 300)
                                .mapToObj(row -> new Readings.Reading("k", row, 0))
                                .toList())
                        .addColumns(Column.newBuilder().setName("y").addAllNumbers(Collections.nCopies(300, 1.0))))
                .build());
        call.endRequests();
        return call.completed().get(0);
    }

    private List<Result> feed(String namespace, int from, int to) {
        return Readings.results(open(as("p").setNamespace(namespace))
                .send(Readings.requests(LATER, from, to, 500))
                .finish());
    }

    private List<FeedResponse> send(Readings.Reading... readings) {
        return open(as("")).send(Readings.request(readings)).finish();
    }

    private com.google.protobuf.ByteString current() {
        return service()
                .getRevision(GetRevisionRequest.newBuilder().setName("hot").build())
                .join()
                .getModel();
    }

    private ForecastScore score() {
        return service().score(ScoreRequest.newBuilder().setName("hot").build()).join();
    }

    private TopResponse top(int count) {
        return service()
                .top(TopRequest.newBuilder().setName("hot").setTop(count).build())
                .join();
    }

    private DeployResponse rollback(long revision) {
        return service()
                .rollback(RollbackRequest.newBuilder()
                        .setName("hot")
                        .setRevision(revision)
                        .build())
                .join();
    }

    private void setThreshold(double threshold) {
        service()
                .setThreshold(SetThresholdRequest.newBuilder()
                        .setName("hot")
                        .setThreshold(threshold)
                        .build())
                .join();
    }
}
