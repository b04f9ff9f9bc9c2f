package dev.cef.domain.matching.episode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

    @ParameterizedTest
    @ValueSource(ints = {3, 500, 5_000})
    void manyKeysAreFoundAtOnceUpToTheFirstAbsentOne(int count) {
        Random random = new Random(count);
        KeyTable table = new KeyTable(new Cells(1, 0, 0));
        List<String> keys = random.longs(count).mapToObj(Long::toString).toList();
        Map<String, Integer> twin = new HashMap<>();
        keys.forEach(key -> twin.put(key, table.add(key)));
        for (int round = 0; round < 200; round++) {
            String gone = keys.get(random.nextInt(count));
            table.remove(twin.remove(gone));
            // Some are equal to a key, and not the same object.
            String[] wanted = random.ints(300, 0, count)
                    .mapToObj(i ->
                            random.nextInt(50) == 0 ? String.valueOf(keys.get(i).toCharArray()) : keys.get(i))
                    .toArray(String[]::new);
            int[] found = new int[wanted.length];
            int[] expected = Arrays.stream(wanted)
                    .skip(1)
                    .takeWhile(twin::containsKey)
                    .mapToInt(twin::get)
                    .toArray();
            assertThat(Arrays.copyOfRange(found, 1, table.findAll(wanted, found, 1, wanted.length)))
                    .isEqualTo(expected);
            twin.put(gone, table.add(gone));
        }
    }

    /** Fills and drains by turns. */
    private static void churn(List<String> keys) {
        Random random = new Random(1);
        Cells cells = new Cells(2, 1, 0);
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
