package dev.cef.domain.matching.episode;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DueQueueTest {
    @Test
    void theFirstIsWhatSortingByTimeAndKeyPutsFirst() {
        Random random = new Random(1);
        KeyTable keys = new KeyTable(new Cells(1, 1, 0));
        DueQueue queue = new DueQueue(keys);
        Map<String, Long> twin = new HashMap<>();
        for (int step = 0; step < 10_000; step++) {
            String key = "k" + random.nextInt(150);
            if (!twin.containsKey(key)) {
                twin.put(key, queue.firstTime() % 1_000 + random.nextInt(20));
                queue.add(keys.add(key), twin.get(key));
            } else if (random.nextBoolean()) {
                queue.postponeFirst(twin.merge(keys.key(queue.firstSlot()), (long) random.nextInt(20), Long::sum));
            } else {
                queue.remove(keys.find(key));
                keys.remove(keys.find(key));
                twin.remove(key);
            }
            twin.entrySet().stream()
                    .min(Map.Entry.<String, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                    .ifPresentOrElse(
                            first -> assertThat(Map.entry(keys.key(queue.firstSlot()), queue.firstTime()))
                                    .isEqualTo(first),
                            () -> assertThat(queue.firstTime()).isEqualTo(Long.MAX_VALUE));
        }
    }
}
