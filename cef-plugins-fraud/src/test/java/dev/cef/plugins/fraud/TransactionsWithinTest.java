package dev.cef.plugins.fraud;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TransactionsWithinTest {
    @Property(seed = "1", tries = 200)
    void countsAreThoseOfTheWholeHistoryInMemoryThatFollowsThePeak(@ForAll long seed) {
        Random random = new Random(seed);
        int span = random.nextInt(40);
        Episode card = new Episode(TransactionsWithin.FUNCTION, Duration.ofNanos(span));
        List<Long> times = new ArrayList<>();
        long time = -100;
        long peak = 0;
        for (int i = 0; i < 300; i++) {
            time += random.nextInt(random.nextInt(30) == 0 ? 60 : 4);
            times.add(time);
            long since = time - span;
            long expected = times.stream().filter(other -> other >= since).count();
            assertThat(card.payAt(time)).isEqualTo(expected);
            peak = Math.max(peak, expected);
        }
        assertThat((long) card.cellsUsed()).isLessThanOrEqualTo(2 + 2 * peak);
    }

    @Test
    void timesCenturiesApartDoNotOverflow() {
        Episode card = new Episode(TransactionsWithin.FUNCTION, Duration.ofDays(1));
        card.payAt(Long.MIN_VALUE + 1);
        assertThat(card.payAt(Long.MIN_VALUE + 2)).isEqualTo(2);
        assertThat(card.payAt(Long.MAX_VALUE)).isEqualTo(1);
    }

    @Test
    void aNegativeSpanIsRefused() {
        assertThatThrownBy(() -> new Episode(TransactionsWithin.FUNCTION, Duration.ofSeconds(-1)))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("negative");
    }
}
