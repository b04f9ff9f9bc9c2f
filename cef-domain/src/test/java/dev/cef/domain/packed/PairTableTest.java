package dev.cef.domain.packed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PairTableTest {
    @Test
    void pairsInAndBeyondTheArrayAreFoundAsInAHashMap() {
        Random random = new Random(1);
        PairTable table = new PairTable(8, 1 << 19);
        Map<List<Integer>, Integer> twin = new HashMap<>();
        for (int step = 0; step < 20_000; step++) {
            int first = (1 << random.nextInt(19)) - 1 + random.nextInt(3);
            int second = random.nextInt(20);
            assertThat(table.get(first, second)).isEqualTo(twin.getOrDefault(List.of(first, second), PairMap.ABSENT));
            table.put(first, second, step);
            twin.put(List.of(first, second), step);
        }
    }
}
