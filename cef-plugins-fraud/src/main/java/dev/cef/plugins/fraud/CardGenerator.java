package dev.cef.plugins.fraud;

import dev.cef.spi.Generator;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.function.Consumer;

/**
 * Card payments after the recipe in Alevizos, Artikis and Paliouras, "Complex Event Forecasting with Prediction Suffix
 * Trees". From there come the share of fraud, its seven kinds, the rising and falling ones and the look-alikes; the
 * other five kinds and all distributions are ours.
 */
final class CardGenerator implements Generator {
    private static final long START = Instant.parse("2024-01-01T00:00:00Z").getEpochSecond();

    /** These take a card about 160 years, and an event's time ends in 2262. */
    private static final long MOST_PER_CARD = 1_000_000;

    @Override
    public String name() {
        return "cards";
    }

    @Override
    public String help() {
        return "card payments, a fifth of them fraud of seven kinds, among honest runs that look like one kind";
    }

    @Override
    public List<String> columns() {
        return List.of("timestamp", "card", "amount", "country", "channel", "fraud");
    }

    @Override
    public int defaultKeys() {
        return 100;
    }

    @Override
    public void generate(long seed, long events, int keys, Consumer<List<String>> rows) {
        if (keys < 1 || events > keys * MOST_PER_CARD) {
            throw new IllegalArgumentException(
                    "there must be a card for every million payments, and at least one; ask for more keys");
        }
        Random random = new Random(seed);
        Queue<Card> waiting =
                new PriorityQueue<>(Comparator.comparingLong(Card::time).thenComparing(Card::id));
        for (int card = 0; card < keys; card++) {
            waiting.add(new Card(String.format(Locale.ROOT, "card-%03d", card + 1), START, random));
        }
        for (long event = 0; event < events; event++) {
            Card next = waiting.remove();
            rows.accept(next.row());
            next.advance();
            waiting.add(next);
        }
    }
}
