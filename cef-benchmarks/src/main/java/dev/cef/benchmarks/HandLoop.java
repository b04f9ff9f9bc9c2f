package dev.cef.benchmarks;

import java.util.HashMap;
import java.util.Map;

/** What a programmer would write to detect seven rises in a row, and nothing else. */
final class HandLoop implements Work {
    private static final class Card {
        private double last = Double.NaN;
        private int rises;
    }

    private final Payments payments = Payments.present();
    private final Map<String, Card> cards = new HashMap<>();
    private final Tally tally = new Tally();

    @Override
    public void check() {
        lap();
        tally.endCheck().mustBe(payments.matches());
    }

    @Override
    public long lap() {
        String[] keys = payments.cards();
        double[] amounts = payments.amounts();
        long[] times = payments.times();
        for (int i = 0; i < keys.length; i++) {
            Card card = cards.get(keys[i]);
            if (card == null) {
                card = new Card();
                cards.put(keys[i], card);
            }
            card.rises = amounts[i] > card.last ? card.rises + 1 : 0;
            card.last = amounts[i];
            if (card.rises >= 7) {
                tally.match(keys[i], times[i]);
            }
        }
        return keys.length;
    }
}
