package dev.cef.domain.markov;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.domain.packed.PairMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WindowNumbersTest {
    @Test
    void windowsInAndBeyondTheArrayAreFoundAsInAHashMap() {
        Random random = new Random(1);
        WindowNumbers windows = new WindowNumbers();
        Map<List<Integer>, Integer> twin = new HashMap<>();
        for (int step = 0; step < 20_000; step++) {
            int context = (1 << random.nextInt(19)) - 1 + random.nextInt(3);
            int symbol = random.nextInt(20);
            assertThat(windows.get(context, symbol))
                    .isEqualTo(twin.getOrDefault(List.of(context, symbol), PairMap.ABSENT));
            windows.put(context, symbol, step);
            twin.put(List.of(context, symbol), step);
        }
    }
}
