package dev.cef.runtime.service;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.runtime.ServiceLimits;
import dev.cef.v1.DeployResponse;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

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

    @Test
    void aKeyAtRiskStaysAtRiskUnderAModelWithOtherSymbols() throws Exception {
        List<Readings.Reading> history = IntStream.range(0, 5300)
                .mapToObj(at -> new Readings.Reading("m", at, at % 53 < 40 ? 1 : at % 53 < 52 ? 80 : 100))
                .toList();
        train(MACHINES.formatted("50"), history).completed();
        open(as("p")).send(Readings.requests(history, 0, 49, 49)).finish();
        assertThat(peek("m").getForecast().getProbability()).isGreaterThan(0.9);

        DeployResponse swap = train(
                        MACHINES.formatted("30, 60"),
                        history.stream()
                                .map(one -> one.second() == 0 ? new Readings.Reading("m", 0, 40) : one)
                                .toList())
                .completed()
                .get(0)
                .getDeployed();
        restart(ServiceLimits.STANDARD);

        assertThat(swap.getChange()).isEqualTo(DeployResponse.Change.CHANGE_SWAPPED);
        assertThat(peek("m").getForecast().getProbability()).isGreaterThan(0.9);
        assertThat(Readings.results(open(as("p"))
                        .send(Readings.requests(history, 49, 50, 1))
                        .finish()))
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
}
