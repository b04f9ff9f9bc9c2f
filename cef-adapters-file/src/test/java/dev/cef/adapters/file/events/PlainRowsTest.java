package dev.cef.adapters.file.events;

import static dev.cef.adapters.file.events.Reading.CARDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the short ways for plain rows and short numbers to the general ones. */
class PlainRowsTest {
    @TempDir
    Path folder;

    @Test
    void anEmptyCellAtTheEndOfEachRowChangesNothing() {
        Random random = new Random(1);
        List<String> keys = List.of("a", "b", " a", "a\t", "", "#a", "card", "cart", "\"a,b\"", "k".repeat(70));
        List<String> amounts = List.of("1", "2.50", " 3", "4 ", "", " ", "-5", "x", "6,7");
        StringBuilder plain = new StringBuilder("card,date,amount\n");
        StringBuilder wider = new StringBuilder(plain);
        for (int line = 0; line < 5000; line++) {
            String row = line % 100 == 99
                    ? "Card,Date,Amount"
                    : keys.get(random.nextInt(keys.size())) + ",2024-01-01T00:00:00Z,"
                            + amounts.get(random.nextInt(amounts.size()));
            plain.append(row).append('\n');
            wider.append(row).append(line % 100 == 99 ? "\n" : ",\n");
        }
        var options = ReadOptions.builder().delimiter(",");
        Reading fast = Reading.of(CARDS, options, Reading.file(folder, plain.toString()));
        Reading general = Reading.of(CARDS, options, Reading.file(folder, wider.toString()));
        assertThat(fast.events).hasSizeGreaterThan(3000).isEqualTo(general.events);
        assertThat(fast.summary).isEqualTo(general.summary);
    }

    @Test
    void shortNumbersReadAsTheJdkReadsThem() {
        Random random = new Random(2);
        StringBuilder text = new StringBuilder("card,date,amount\n");
        List<Object> expected = new ArrayList<>();
        for (int line = 0; line < 5000; line++) {
            StringBuilder number = new StringBuilder();
            random.ints(1 + random.nextInt(9), 0, 10).forEach(number::append);
            if (random.nextBoolean()) {
                number.insert(random.nextInt(number.length() + 1), '.');
            }
            text.append("a,2024-01-01,").append(number).append('\n');
            expected.add(Double.parseDouble(number.toString()));
        }
        Path file = Reading.file(folder, text.toString());
        assertThat(Reading.of(CARDS, ReadOptions.builder().decimal("point"), file)
                        .column(0))
                .isEqualTo(expected);
    }
}
