package dev.cef.server.send;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class PaceTest {
    private static final long MILLISECOND = 1_000_000;

    private long now = -5 * MILLISECOND;

    @Test
    void batchesGoEvenlyAndAPauseIsNotMadeUpFor() {
        Pace pace = new Pace(500, () -> now, nanos -> now += Math.min(nanos, 3 * MILLISECOND));
        List<Long> moments = new ArrayList<>();
        for (int batch = 0; batch < 6; batch++) {
            now += batch == 3 ? 1000 * MILLISECOND : 0;
            pace.await(pace.batchSize());
            moments.add(now / MILLISECOND);
        }

        assertThat(pace.batchSize()).isEqualTo(5);
        assertThat(moments).containsExactly(-5L, 5L, 15L, 1015L, 1025L, 1035L);
    }
}
