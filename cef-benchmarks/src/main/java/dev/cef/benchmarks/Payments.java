package dev.cef.benchmarks;

import dev.cef.cli.wiring.FileLoader;
import dev.cef.domain.language.plugin.Offer;
import dev.cef.spi.Generator;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Generated card payments: one array for each field, and one string for each card. */
record Payments(String[] cards, long[] times, double[] amounts) {
    static final int CARDS = 100;

    /** What the models learn from. */
    static Payments past() {
        return generate(Models.FILES, 1, 750_000, CARDS);
    }

    /** What every contender in memory is timed on. */
    static Payments present() {
        return generate(Models.FILES, 2, 1_000_000, CARDS);
    }

    static Payments generate(FileLoader files, long seed, int events, int keys) {
        Generator generator = files.catalog().generators().stream()
                .map(Offer::item)
                .filter(one -> one.name().equals("cards"))
                .findFirst()
                .orElseThrow();
        Payments payments = new Payments(new String[events], new long[events], new double[events]);
        Map<String, String> cards = new HashMap<>();
        int[] row = {0};
        generator.generate(seed, events, keys, cells -> {
            payments.times[row[0]] = Instant.EPOCH.until(Instant.parse(cells.get(0)), ChronoUnit.NANOS);
            payments.cards[row[0]] = cards.computeIfAbsent(cells.get(1), card -> card);
            payments.amounts[row[0]++] = Double.parseDouble(cells.get(2));
        });
        return payments;
    }

    int size() {
        return cards.length;
    }

    Table table() {
        return new Table(cards, times, Map.of("amount", amounts));
    }

    /** The right answer, for {@link Matches#mustBe}. */
    String matches() {
        Matches matches = new Matches();
        Map<String, double[]> lastEight = new HashMap<>();
        for (int row = 0; row < size(); row++) {
            double[] seen = lastEight.computeIfAbsent(cards[row], card -> new double[8]);
            System.arraycopy(seen, 0, seen, 1, 7);
            seen[0] = amounts[row];
            // Amounts are positive, so a zero stands for a payment that the card has not made.
            if (seen[7] > 0 && IntStream.range(0, 7).allMatch(back -> seen[back] > seen[back + 1])) {
                matches.add(cards[row], times[row]);
            }
        }
        return matches.toString();
    }
}
