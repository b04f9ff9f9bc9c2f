package dev.cef.plugins.fraud;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;

/** What a card does next: one or more payments in a row, all honest or all of one kind of fraud. */
enum Spree {
    /** One everyday payment. */
    PURCHASE(0.6, 1, 1),
    /** Amounts that rise by 0 or more, two to seven of them, and then one that is lower. */
    LOOK_ALIKE(0.2, 3, 8),
    /** Eight amounts, each 100 or more above the last. */
    RISING(8, 8),
    /** Eight amounts, each 100 or more below the last. */
    FALLING(8, 8),
    /** Amounts under 2 that try the card out, then one of 500 or more. */
    CARD_TESTING(4, 7),
    /** Everyday amounts, at most 20 seconds apart. */
    BURST(6, 10),
    /** Each payment in another country than the last, at most ten minutes apart. */
    IMPOSSIBLE_TRAVEL(3, 5),
    /** One amount again and again. */
    REPEATED(4, 7),
    /** Amounts from 950 to just under 1,000, where a bank might start to check. */
    UNDER_LIMIT(4, 6);

    private static final Spree[] ALL = values();
    private static final double TOTAL_RATE =
            Arrays.stream(ALL).mapToDouble(spree -> spree.rate).sum();

    private final double rate;
    private final int shortest;
    private final int longest;
    private final boolean fraud;

    /** An honest spree, with its share of all payments. */
    Spree(double share, int shortest, int longest) {
        this(share, shortest, longest, false);
    }

    /** The seven kinds of fraud have equal parts of a fifth of all payments. */
    Spree(int shortest, int longest) {
        this(0.2 / 7, shortest, longest, true);
    }

    Spree(double share, int shortest, int longest, boolean fraud) {
        rate = share / ((shortest + longest) / 2.0);
        this.shortest = shortest;
        this.longest = longest;
        this.fraud = fraud;
    }

    static Spree draw(Random random) {
        double left = random.nextDouble() * TOTAL_RATE;
        for (Spree spree : ALL) {
            left -= spree.rate;
            if (left < 0) {
                return spree;
            }
        }
        return PURCHASE;
    }

    int drawLength(Random random) {
        return shortest + random.nextInt(longest - shortest + 1);
    }

    /** The value of the column {@code fraud}. */
    String label() {
        return fraud ? name().toLowerCase(Locale.ROOT).replace('_', '-') : "";
    }
}
