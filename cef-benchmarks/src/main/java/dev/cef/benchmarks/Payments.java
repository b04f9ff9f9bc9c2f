package dev.cef.benchmarks;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.EventConsumer;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.event.Schema;
import dev.cef.domain.plugin.Offer;
import dev.cef.server.wiring.Workbench;
import dev.cef.spi.Generator;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** Generated card payments as a user would hold them: one array for each field. It is the engine's source too. */
record Payments(String[] cards, long[] times, double[] amounts) implements EventSource {
    static Payments generate(Workbench workbench, long seed, int events, int keys) {
        Generator generator = workbench.catalog().generators().stream()
                .map(Offer::item)
                .filter(one -> one.name().equals("cards"))
                .findFirst()
                .orElseThrow();
        Payments payments = new Payments(new String[events], new long[events], new double[events]);
        Map<String, String> cards = new HashMap<>();
        int[] row = {0};
        generator.generate(seed, events, keys, cells -> {
            payments.times[row[0]] =
                    Instant.EPOCH.until(Instant.parse(cells.get(0)), java.time.temporal.ChronoUnit.NANOS);
            payments.cards[row[0]] = cards.computeIfAbsent(cells.get(1), card -> card);
            payments.amounts[row[0]++] = Double.parseDouble(cells.get(2));
        });
        return payments;
    }

    int size() {
        return cards.length;
    }

    @Override
    public void read(Schema schema, EventConsumer consumer) {
        feed(new EventBatch(schema), consumer, 0);
    }

    /** {@code shift} moves the times on, so that the same payments can be sent again. */
    void feed(EventBatch batch, EventConsumer consumer, long shift) {
        for (int from = 0; from < size(); from += EventBatch.CAPACITY) {
            int count = Math.min(EventBatch.CAPACITY, size() - from);
            System.arraycopy(cards, from, batch.keys(), 0, count);
            System.arraycopy(amounts, from, batch.numbers(0), 0, count);
            long[] shifted = batch.times();
            for (int i = 0; i < count; i++) {
                shifted[i] = times[from + i] + shift;
            }
            batch.setSize(count);
            consumer.accept(batch);
        }
    }
}
