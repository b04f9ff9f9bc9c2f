package dev.cef.domain.forecast;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.domain.language.syntax.ForecastSettings;
import org.junit.jupiter.api.Test;

class ForecastWindowTest {
    @Test
    void aPendingForecastEndsAsAHistoryWouldJudgeIt() {
        for (int within = 1; within <= 6; within++) {
            ForecastWindow window = ForecastWindow.ofSteps(within);
            for (int matches = 0; matches < 1 << 8; matches++) {
                long pending = window.pending(0.25);
                int steps = 0;
                while (!ForecastWindow.isOver(pending)) {
                    assertThat(window.fitsIn(steps, 0)).isFalse();
                    pending = ForecastWindow.afterStep(pending, matches >> steps++ & 1);
                }
                assertThat(window.fitsIn(steps, 0)).isTrue();
                assertThat(ForecastWindow.probability(pending)).isEqualTo(0.25);
                assertThat(ForecastWindow.cameTrue(pending))
                        .isEqualTo(window.cameTrue(Integer.numberOfTrailingZeros(matches) + 1, 0));
            }
        }
    }

    @Test
    void aWindowInTimeHoldsItsLastMomentWhateverTheSteps() {
        ForecastWindow window = ForecastWindow.of(ForecastSettings.STANDARD.with("within", "1s"));
        assertThat(window.cameTrue(500, 1_000_000_000)).isTrue();
        assertThat(window.cameTrue(1, 1_000_000_001)).isFalse();
        assertThat(window.fitsIn(500, 999_999_999)).isFalse();
        assertThat(ForecastWindow.isOver(ForecastWindow.afterStep(window.pending(0.5), 1)))
                .isFalse();
    }
}
