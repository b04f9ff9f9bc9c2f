package dev.cef.plugins.maritime;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import org.junit.jupiter.api.Test;

class StagesTest {
    private static final Duration MINUTE = Duration.ofMinutes(1);

    private final Track clean = new Track(CleanAis.STAGE);
    private final Track resample = new Track(ResampleTrack.STAGE, MINUTE);

    private static double[] row(double... values) {
        return values;
    }

    @Test
    void aDuplicateHasTheTimeAndPositionOfAnEarlierMessage() {
        assertThat(clean.send(0, 1, 2)).hasSize(1);
        assertThat(clean.send(0, 1, 3)).hasSize(1);
        assertThat(clean.send(0, 1, 2)).isEmpty();
        assertThat(clean.send(0, 1, 3)).isEmpty();
        assertThat(clean.send(1, 1, 3)).hasSize(1);
        assertThat(clean.send(1, 1, 2)).hasSize(1);
    }

    @Test
    void codesForNotAvailableBecomeMissing() {
        assertThat(clean.send(0, 181, 2)).isEmpty();
        assertThat(clean.send(1, 1, 91)).isEmpty();
        assertThat(clean.send(2, 1, 2, 102.3f, 360, 511, -128)).containsExactly(row(2, 1, 2, NaN, NaN, NaN, NaN));
        assertThat(clean.send(3, 1, 2, 102.2, 359.9, 0, -127)).containsExactly(row(3, 1, 2, 102.2, 359.9, 0, -127));
        assertThat(clean.send(4, 1, 2, 63, 10, 10, -731.386)).containsExactly(row(4, 1, 2, NaN, 10, 10, NaN));
    }

    @Test
    void everyCourseThatWasReadAsSignedTwelveBitsIsRestored() {
        for (int tenths = 0; tenths <= 3600; tenths++) {
            double exported = (tenths << 20 >> 20) / 10.0;
            assertThat(clean.send(tenths, 1, 2, 5, exported))
                    .containsExactly(row(tenths, 1, 2, 5, tenths == 3600 ? NaN : tenths / 10.0, NaN, NaN));
        }
    }

    @Test
    void stepsCountFromTheFirstMessageAndWaitForTheNext() {
        assertThat(resample.send(7, 0, 0, 0)).containsExactly(row(7, 0, 0, 0, NaN, NaN, NaN));
        assertThat(resample.send(37, 1, 10, 4)).isEmpty();
        assertThat(resample.send(50, 181, 91, 4)).isEmpty();
        assertThat(resample.send(157, 5, 14, 8))
                .containsExactly(row(67, 2, 11, 5, NaN, NaN, NaN), row(127, 4, 13, 7, NaN, NaN, NaN));
    }

    @Test
    void anglesGoTheShortWayAcrossNorthAndTheDateLine() {
        resample.send(0, 179, 0, 1, 350, 15);
        assertThat(resample.send(240, -177, 0, 1, 30, 335))
                .containsExactly(
                        row(60, 180, 0, 1, 0, 5, NaN),
                        row(120, -179, 0, 1, 10, 355, NaN),
                        row(180, -178, 0, 1, 20, 345, NaN),
                        row(240, -177, 0, 1, 30, 335, NaN));
    }

    @Test
    void aCodeIsNeverInterpolated() {
        resample.send(0, 0, 0, 102.3, 360, 511);
        assertThat(resample.send(120, 2, 2, 4, 10, 10).get(0)).isEqualTo(row(60, 1, 1, NaN, NaN, NaN, NaN));
    }

    @Test
    void aSilenceLongerThanTheGapIsNotFilled() {
        resample.send(0, 0, 0);
        assertThat(resample.send(1800, 1, 1)).hasSize(30);
        assertThat(resample.send(3601, 2, 2)).containsExactly(row(3601, 2, 2, NaN, NaN, NaN, NaN));
        Track patient = new Track(ResampleTrack.WITH_GAP, MINUTE, Duration.ofHours(1));
        patient.send(0, 0, 0);
        assertThat(patient.send(3600, 1, 1)).hasSize(60);
    }

    @Test
    void aStepOfZeroIsRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> new Track(ResampleTrack.STAGE, Duration.ZERO));
    }
}
