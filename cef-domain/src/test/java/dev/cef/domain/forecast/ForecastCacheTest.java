package dev.cef.domain.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ForecastCacheTest {
    @Test
    void aForecastThatComesAgainIsMadeOnceAndAnotherWithItsIdIsNotTakenForIt() {
        List<Double> made = new ArrayList<>();
        ForecastCache<Double> cache = new ForecastCache<>(forecast -> {
            made.add(forecast.probability());
            return forecast.probability();
        });
        Forecast low = new Forecast(3, new double[0], 1, 0.1, false, 0, null, 0);
        Forecast high = new Forecast(3, new double[0], 1, 0.9, true, 0, null, 0);

        assertThat(Stream.of(low, low, high, low).map(cache::get)).containsExactly(0.1, 0.1, 0.9, 0.1);
        assertThat(made).containsExactly(0.1, 0.9, 0.1);
    }
}
