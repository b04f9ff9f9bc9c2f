package dev.cef.domain.episode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KeyTableTest {
    @Test
    void ordinaryKeysBehaveAsInAHashMap() {
        churn(IntStream.range(0, 20_000).mapToObj(i -> "key" + i).toList());
    }

    /** Aa and BB have one hash code, and so have all equally long chains of them. */
    @Test
    void collidingKeysBehaveAsInAHashMap() {
        churn(IntStream.range(0, 4_096)
                .mapToObj(i -> i / 16
                        + Integer.toBinaryString(16 + i % 16).replace("0", "Aa").replace("1", "BB"))
                .toList());
    }

    /** Fills and drains by turns. */
    private static void churn(List<String> keys) {
        Random random = new Random(1);
        Cells cells = new Cells(2, 1);
        KeyTable table = new KeyTable(cells);
        Map<String, Integer> twin = new HashMap<>();
        int most = 0;
        for (int step = 0; step < 120_000; step++) {
            String key = keys.get(random.nextInt(keys.size()));
            int slot = table.find(key);
            assertThat(slot).isEqualTo(twin.getOrDefault(key, KeyTable.ABSENT));
            boolean wanted = random.nextInt(10) < (step / 30_000 % 2 == 0 ? 8 : 2);
            if (wanted && slot == KeyTable.ABSENT) {
                slot = table.add(key);
                assertThat(cells.get(slot, 0) | cells.get(slot, 1)).isZero();
                cells.set(slot, 0, -1);
                cells.set(slot, 1, -1);
                twin.put(key, slot);
                most = Math.max(most, twin.size());
            } else if (!wanted && slot != KeyTable.ABSENT) {
                table.remove(slot);
                twin.remove(key);
            }
        }
        assertThat(table.size()).isEqualTo(twin.size());
        assertThat(table.slots()).as("freed slots are used again").isEqualTo(most);
        assertThat(IntStream.range(0, table.slots())
                        .filter(table::isLive)
                        .boxed()
                        .collect(Collectors.toMap(table::key, slot -> slot)))
                .isEqualTo(twin);
    }
}
