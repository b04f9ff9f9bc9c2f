package dev.cef.runtime.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cef.runtime.ServiceLimits;
import dev.cef.v1.DeployResponse;
import dev.cef.v1.PromoteRequest;
import dev.cef.v1.Result;
import dev.cef.v1.RollbackRequest;
import dev.cef.v1.TrainRequest;
import dev.cef.v1.TrainStart;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Machines run hot for twelve readings and then fail. The pattern sees only the failure, so all risk lies in the context. */
class SwapRiskTest extends ServiceRig {
    private static final String MACHINES = """
            name: hot
            key: id
            time: t
            define: {fails: x > 99}
            pattern: fails
            features: ['bins(x, %s)']
            forecast: {within: 6}
            model: {order: 12}
            """;

    private static final String BOOSTED =
            MACHINES.replace("['bins(x, %s)']", "auto(x)").replace("order: 12", "kind: boosted");

    /** It sees nothing of the heat. */
    private static final String BLIND =
            MACHINES.replace("features: ['bins(x, %s)']", "").replace("order: 12", "order: 1");

    private static final List<Readings.Reading> CYCLES = IntStream.range(0, 5300)
            .mapToObj(at -> new Readings.Reading("m", at, at % 53 < 40 ? 1 : at % 53 < 52 ? 80 : 100))
            .toList();

    @Test
    void boostedTreesHoldAKeysRiskWhileTheirFeaturesHaveNoHistory() throws Exception {
        train(MACHINES.formatted("50"), CYCLES).completed();
        feed(0, 48);
        double before = risk();

        assertThat(train(BOOSTED, CYCLES).completed().get(0).getDeployed().getWarningsList())
                .anyMatch(warning -> warning.contains("no history for 1 key"));
        restart(ServiceLimits.STANDARD);

        assertThat(risk()).isEqualTo(before).isGreaterThan(0.9);
        List<Double> waits = peek("m").getForecast().getDistributionList();
        assertThat(waits.stream().limit(6).mapToDouble(wait -> wait).sum()).isCloseTo(before, within(1e-9));
        assertThat(waits.stream().mapToDouble(wait -> wait).sum()).isLessThan(1 + 1e-9);
        assertThat(feed(48, 52))
                .hasSize(4)
                .allMatch(result -> result.getForecast().getProbability() >= before);
        assertThat(feed(52, 55))
                .as("the failure ends the hold")
                .filteredOn(Result::hasForecast)
                .hasSize(3)
                .noneMatch(result -> result.getForecast().getPositive());
    }

    @Test
    void aHeldRiskDoesNotOutlastItsForecast() {
        train(MACHINES.formatted("50"), CYCLES).completed();
        feed(0, 48);
        train(BOOSTED, CYCLES).completed();

        List<Result> cooled = Readings.results(open(as(""))
                .send(Readings.request(IntStream.range(48, 55)
                        .mapToObj(at -> new Readings.Reading("m", at, 1))
                        .toArray(Readings.Reading[]::new)))
                .finish());

        assertThat(cooled.stream().map(result -> result.getForecast().getPositive()))
                .containsExactly(true, true, true, true, true, true, false);
    }

    @ParameterizedTest
    @CsvSource({"true, false", "true, true", "false, false", "false, true"})
    void aRollbackBringsBackTheRiskThatABadModelLost(boolean boosted, boolean promoted) throws Exception {
        train(boosted ? BOOSTED : MACHINES.formatted("50"), CYCLES).completed();
        feed(0, 30);
        TrainRequest.Builder bad = trainStart(BLIND).toBuilder();
        if (promoted) {
            bad.getStartBuilder().setUse(TrainStart.Use.USE_CANDIDATE);
            train(bad.build(), CYCLES.subList(0, 300)).completed();
        }
        feed(30, 49);
        if (promoted) {
            service()
                    .promote(PromoteRequest.newBuilder().setName("hot").build())
                    .join();
        } else {
            train(bad.build(), CYCLES.subList(0, 300)).completed();
        }
        feed(49, 50);
        assertThat(risk()).isLessThan(0.3);
        restart(ServiceLimits.STANDARD);

        DeployResponse back = service()
                .rollback(RollbackRequest.newBuilder().setName("hot").build())
                .join();

        assertThat(back.getWarningsList()).isEmpty();
        assertThat(risk()).isGreaterThan(0.9);
        assertThat(feed(50, 51))
                .singleElement()
                .matches(result -> result.getForecast().getProbability() > 0.9);
    }

    @Test
    void aLateRollbackUsesNoStaleMemoryAndSaysSo() {
        train(BOOSTED, CYCLES).completed();
        feed(0, 49);
        train(BLIND, CYCLES.subList(0, 300)).completed();
        feed(49, 70);

        DeployResponse back = service()
                .rollback(RollbackRequest.newBuilder().setName("hot").build())
                .join();

        assertThat(back.getWarningsList()).singleElement().asString().contains("no history");
        assertThat(risk()).isLessThan(0.3);
    }

    @Test
    void aKeyAtRiskStaysAtRiskUnderAModelWithOtherSymbols() throws Exception {
        train(MACHINES.formatted("50"), CYCLES).completed();
        open(as("p")).send(Readings.requests(CYCLES, 0, 49, 49)).finish();
        assertThat(peek("m").getForecast().getProbability()).isGreaterThan(0.9);

        DeployResponse swap = train(
                        MACHINES.formatted("30, 60"),
                        CYCLES.stream()
                                .map(one -> one.second() == 0 ? new Readings.Reading("m", 0, 40) : one)
                                .toList())
                .completed()
                .get(0)
                .getDeployed();
        restart(ServiceLimits.STANDARD);

        assertThat(swap.getChange()).isEqualTo(DeployResponse.Change.CHANGE_SWAPPED);
        assertThat(peek("m").getForecast().getProbability()).isGreaterThan(0.9);
        assertThat(Readings.results(
                        open(as("p")).send(Readings.requests(CYCLES, 49, 50, 1)).finish()))
                .singleElement()
                .matches(result -> result.getForecast().getProbability() > 0.9);
    }

    @Test
    void aPatternInPlaceOfItsModelIsWarnedOf() {
        deployModel(1);

        assertThat(deploy(pattern(Readings.PATTERN)).getWarningsList())
                .singleElement()
                .asString()
                .contains("forecasts", "have stopped");
    }

    private List<Result> feed(int from, int to) {
        return Readings.results(open(as("p"))
                .send(Readings.requests(CYCLES, from, to, to - from))
                .finish());
    }

    private double risk() {
        return peek("m").getForecast().getProbability();
    }
}
