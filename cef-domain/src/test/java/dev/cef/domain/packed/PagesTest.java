package dev.cef.domain.packed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PagesTest {
    @Test
    void addedLongsReadBackAsFromAnArray() {
        Random random = new Random(1);
        long[] twin = random.longs(50_000).toArray();
        LongPages pages = new LongPages();
        for (long value : twin) {
            pages.add(value);
        }
        assertThat(IntStream.range(0, pages.size()).mapToLong(pages::get).toArray())
                .isEqualTo(twin);
    }

    @Test
    void intsSetInAnyOrderReadBackAsFromAnArray() {
        Random random = new Random(1);
        int[] twin = new int[30_000];
        IntPages pages = new IntPages();
        pages.set(twin.length - 1, 0);
        for (int step = 0; step < 100_000; step++) {
            int index = random.nextInt(twin.length);
            twin[index] = random.nextInt();
            pages.set(index, twin[index]);
        }
        assertThat(IntStream.range(0, twin.length).map(pages::get).toArray()).isEqualTo(twin);
    }
}
