package dev.cef.plugins.fraud;

import java.time.Instant;
import java.util.List;
import java.util.Random;

/**
 * One card's endless payments, standing at the next one. Amounts are in cents and times in seconds. It uses only
 * {@link StrictMath} and those methods of {@link Random} whose results the JDK specifies.
 */
final class Card {
    private static final List<String> COUNTRIES =
            List.of("AU", "BR", "CA", "DE", "ES", "FR", "GB", "GR", "IN", "JP", "PT", "US");
    private static final List<String> CHANNELS = List.of("shop", "online", "phone");
    private static final double MEAN_PAUSE = 2 * 3600;
    private static final double MEDIAN_AMOUNT = 40_00;
    private static final double SHARE_ABROAD = 0.03;
    private static final int FRAUD_STEP = 100_00;
    private static final int LARGEST_STEP = 300_00;

    private final String id;
    private final Random random;
    private final int home;
    private Spree spree = Spree.PURCHASE;
    private int left;
    private long time;
    private int cents = Integer.MAX_VALUE;
    private int country;
    private int channel;

    Card(String id, long start, Random random) {
        this.id = id;
        this.random = random;
        home = random.nextInt(COUNTRIES.size());
        time = start;
        advance();
    }

    String id() {
        return id;
    }

    long time() {
        return time;
    }

    List<String> row() {
        String amount = cents / 100 + (cents % 100 < 10 ? ".0" : ".") + cents % 100;
        return List.of(
                Instant.ofEpochSecond(time).toString(),
                id,
                amount,
                COUNTRIES.get(country),
                CHANNELS.get(channel),
                spree.label());
    }

    void advance() {
        if (left == 0) {
            spree = Spree.draw(random);
            left = spree.drawLength(random) - 1;
            time += 1 + (long) (-MEAN_PAUSE * StrictMath.log(1 - random.nextDouble()));
            country = random.nextDouble() < SHARE_ABROAD ? otherThan(home) : home;
            channel = random.nextInt(CHANNELS.size());
            cents = firstAmount();
        } else {
            left--;
            time += spree == Spree.BURST ? between(1, 20) : between(30, 600);
            country = spree == Spree.IMPOSSIBLE_TRAVEL ? otherThan(country) : country;
            cents = nextAmount();
        }
    }

    /** A climb starts no higher than the payment before it, which would otherwise lengthen it by one. */
    private int firstAmount() {
        return switch (spree) {
            case PURCHASE, BURST, IMPOSSIBLE_TRAVEL, REPEATED -> everyday();
            case RISING, LOOK_ALIKE -> everydayBelow(cents);
            case FALLING -> everyday() + left * LARGEST_STEP;
            case CARD_TESTING, UNDER_LIMIT -> nextAmount();
        };
    }

    private int nextAmount() {
        return switch (spree) {
            case PURCHASE, BURST, IMPOSSIBLE_TRAVEL -> everyday();
            case LOOK_ALIKE -> left > 0 ? cents + between(0, LARGEST_STEP) : everydayBelow(cents);
            case RISING -> cents + between(FRAUD_STEP, LARGEST_STEP);
            case FALLING -> cents - between(FRAUD_STEP, LARGEST_STEP);
            case CARD_TESTING -> left > 0 ? between(10, 1_99) : between(500_00, 2000_00);
            case REPEATED -> cents;
            case UNDER_LIMIT -> between(950_00, 999_99);
        };
    }

    /** Log-normal: most are small, and a few are many times the median. */
    private int everyday() {
        return 1 + (int) (MEDIAN_AMOUNT * StrictMath.exp(random.nextGaussian()));
    }

    /** Nothing is below one cent, so there it stays level. */
    private int everydayBelow(int limit) {
        int amount = everyday();
        return amount < limit ? amount : between((limit + 1) / 2, Math.max(1, limit - 1));
    }

    private int otherThan(int excluded) {
        return (excluded + between(1, COUNTRIES.size() - 1)) % COUNTRIES.size();
    }

    private int between(int least, int most) {
        return least + random.nextInt(most - least + 1);
    }
}
