package dev.cef.domain.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cef.domain.evaluation.Ranking.Level;
import java.util.stream.Stream;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

/** Each expected value is worked out from the measure's definition. */
class MeasuresTest {
    private static final Offset<Double> EXACT = within(1e-12);

    /** True forecasts said 1, 0.95, 0.5, 0.5 and 0.25; false ones said 0.95, 0.5, 0.25, 0.25, 0 and 0. */
    private final Ranking ranking = new Ranking(Stream.of(
            new Level(0.5, 1, 1),
            new Level(0, 0, 2),
            new Level(1, 1, 0),
            new Level(0.7, 0, 0),
            new Level(0.25, 1, 2),
            new Level(0.95, 1, 1),
            new Level(0.5, 1, 0)));

    @Test
    void aucCountsTiesAsHalf() {
        assertThat(ranking.auc()).isCloseTo((6 + 5.5 + 4.5 + 4.5 + 3) / 30, EXACT);
        assertThat(new Ranking(Stream.of(new Level(0.3, 7, 2))).auc()).isEqualTo(0.5);
    }

    @Test
    void averagePrecisionIsTheMeanPrecisionAtEachTrueForecast() {
        assertThat(ranking.averagePrecision()).isCloseTo((1 + 2.0 / 3 + 2 * 4.0 / 6 + 5.0 / 9) / 5, EXACT);
    }

    @Test
    void brierIsTheMeanSquaredError() {
        assertThat(ranking.brier()).isCloseTo((0.0025 + 0.25 + 0.25 + 0.5625 + 0.9025 + 0.25 + 2 * 0.0625) / 11, EXACT);
        assertThat(ranking.baseRate()).isCloseTo(5.0 / 11, EXACT);
    }

    @Test
    void eceHasTenBinsAndCertaintyLiesInTheLast() {
        assertThat(ranking.ece()).isCloseTo(((2.9 - 2) + (2 - 1.5) + (1 - 0.75)) / 11, EXACT);
        assertThat(ranking.calibration()).extracting(Ranking.Bin::forecasts).containsExactly(2L, 3L, 3L, 3L);
    }

    @Test
    void pooledFoldsOffsetEachOthersErrors() {
        Ranking low = new Ranking(Stream.of(new Level(0.5, 3, 1)));
        Ranking high = new Ranking(Stream.of(new Level(0.5, 1, 3)));
        assertThat(low.ece()).isEqualTo(0.25);
        assertThat(Ranking.pooled(Stream.of(low, high)).ece()).isZero();
    }

    @Test
    void aForecastAtTheThresholdIsPositive() {
        Confusion confusion = ranking.at(0.5);
        assertThat(confusion).isEqualTo(new Confusion(0.5, 4, 2, 1, 4));
        assertThat(ranking.curve()).hasSize(5).contains(confusion);
    }

    @Test
    void theMeasuresOfAConfusionTable() {
        Confusion confusion = new Confusion(0.5, 6, 2, 3, 9);
        assertThat(confusion.precision()).isCloseTo(6.0 / 8, EXACT);
        assertThat(confusion.recall()).isCloseTo(6.0 / 9, EXACT);
        assertThat(confusion.specificity()).isCloseTo(9.0 / 11, EXACT);
        assertThat(confusion.f1()).isCloseTo(2 / (8.0 / 6 + 9.0 / 6), EXACT);
        assertThat(confusion.mcc()).isCloseTo(48 / Math.sqrt(8 * 9 * 11 * 12), EXACT);
        assertThat(new Confusion(0.5, 6_000_000, 2_000_000, 3_000_000, 9_000_000).mcc())
                .isCloseTo(confusion.mcc(), EXACT);
    }

    @Test
    void withoutTrueForecastsMeasuresAreUndefined() {
        Ranking allFalse = new Ranking(Stream.of(new Level(0.1, 0, 5)));
        assertThat(allFalse.auc()).isNaN();
        assertThat(allFalse.at(0.5).precision()).isNaN();
        assertThat(allFalse.at(0.5).mcc()).isNaN();
        assertThat(new Confusion(0.5, 0, 0, 3, 4).mcc())
                .as("no forecast is positive")
                .isZero();
    }

    /** The likeliest wait is 3 and the interval 2 to 4. At confidence 0.75 each event of a miss costs 8. */
    @Test
    void errorsOfPointsAndIntervals() {
        WaitErrors errors = Stream.of(1, 4, 6)
                .map(wait -> WaitErrors.of(3, 2, 4, wait, 0.75))
                .reduce(WaitErrors.of(6, Double.NaN, Double.NaN, 2, 0.75), WaitErrors::plus);
        assertThat(errors.mae()).isCloseTo((2 + 1 + 3 + 4) / 4.0, EXACT);
        assertThat(errors.rmse()).isCloseTo(Math.sqrt((4 + 1 + 9 + 16) / 4.0), EXACT);
        assertThat(errors.anois()).isCloseTo(((2 + 8) + 2 + (2 + 16)) / 3.0, EXACT);
        assertThat(errors.coverage()).isCloseTo(1.0 / 3, EXACT);
        assertThat(errors.withInterval()).isEqualTo(0.75);
    }
}
