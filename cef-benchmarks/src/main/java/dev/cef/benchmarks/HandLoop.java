package dev.cef.benchmarks;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;

/** What a programmer would write to detect seven rises in a row, and nothing else. */
final class HandLoop {
    private static final class Card {
        private double last = Double.NaN;
        private int rises;
    }

    private final Map<String, Card> cards = new HashMap<>();

    void run(Payments payments, IntConsumer matches) {
        String[] keys = payments.cards();
        double[] amounts = payments.amounts();
        for (int i = 0; i < keys.length; i++) {
            Card card = cards.get(keys[i]);
            if (card == null) {
                card = new Card();
                cards.put(keys[i], card);
            }
            card.rises = amounts[i] > card.last ? card.rises + 1 : 0;
            card.last = amounts[i];
            if (card.rises >= 7) {
                matches.accept(i);
            }
        }
    }
}
