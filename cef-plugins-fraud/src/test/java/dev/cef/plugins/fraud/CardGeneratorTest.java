package dev.cef.plugins.fraud;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.cef.spi.Generator;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CardGeneratorTest {
    private record Payment(long time, String card, long cents, String country, String fraud) {
        static Payment of(List<String> row) {
            long cents = new BigDecimal(row.get(2)).movePointRight(2).longValueExact();
            return new Payment(Instant.parse(row.get(0)).getEpochSecond(), row.get(1), cents, row.get(3), row.get(5));
        }
    }

    private static final Generator CARDS = new FraudPlugin().generators().get(0);
    private static final List<Payment> ALL =
            rows(1, 60_000, CARDS.defaultKeys()).stream().map(Payment::of).toList();
    private static final Collection<List<Payment>> BY_CARD =
            ALL.stream().collect(groupingBy(Payment::card)).values();

    private static List<List<String>> rows(long seed, int events, int keys) {
        List<List<String>> rows = new ArrayList<>();
        CARDS.generate(seed, events, keys, rows::add);
        return rows;
    }

    @Test
    void theSeedFixesTheRows() {
        assertThat(rows(7, 500, 3))
                .hasSize(500)
                .isEqualTo(rows(7, 500, 3))
                .isNotEqualTo(rows(8, 500, 3))
                .allMatch(row -> row.size() == CARDS.columns().size());
    }

    @Test
    void aHundredCardsInterleaveInOrderOfTime() {
        assertThat(BY_CARD).hasSize(100);
        assertThat(ALL.stream().map(Payment::time).toList()).isSorted();
        assertThat(ALL).allMatch(payment -> payment.cents() > 0);
        assertThat(IntStream.range(1, ALL.size())
                        .filter(i -> ALL.get(i).card().equals(ALL.get(i - 1).card()))
                        .count())
                .isLessThan(ALL.size() / 5);
    }

    @Test
    void aboutAFifthIsFraudOfSevenKinds() {
        List<String> frauds =
                ALL.stream().map(Payment::fraud).filter(kind -> !kind.isEmpty()).toList();
        assertThat(frauds.size() / (double) ALL.size()).isBetween(0.185, 0.215);
        assertThat(frauds.stream().distinct()).hasSize(7);
    }

    @Test
    void eachKindOfFraudLooksAsItsNameSays() {
        Map<String, BiPredicate<Payment, Payment>> steps = Map.of(
                "rising", (a, b) -> b.cents() - a.cents() >= 100_00,
                "falling", (a, b) -> a.cents() - b.cents() >= 100_00,
                "card-testing", (a, b) -> a.cents() < 2_00 && (b.cents() < 2_00 || b.cents() >= 500_00),
                "burst", (a, b) -> b.time() - a.time() <= 20,
                "impossible-travel", (a, b) -> !a.country().equals(b.country()) && b.time() - a.time() <= 600,
                "repeated", (a, b) -> a.cents() == b.cents(),
                "under-limit", (a, b) -> b.cents() >= 950_00 && b.cents() < 1000_00);
        for (List<Payment> card : BY_CARD) {
            for (int i = 0; i + 2 < card.size(); i++) {
                String kind = card.get(i).fraud();
                if (!kind.isEmpty() && (i == 0 || !card.get(i - 1).fraud().equals(kind))) {
                    int length = kind.equals("rising") || kind.equals("falling") ? 8 : 3;
                    for (int at = i + 1; at < Math.min(card.size(), i + length); at++) {
                        assertThat(card.get(at).fraud()).isEqualTo(kind);
                        assertThat(steps.get(kind).test(card.get(at - 1), card.get(at)))
                                .as(kind)
                                .isTrue();
                    }
                }
            }
        }
    }

    @Test
    void honestClimbsBreakOffBeforeTheEighthPayment() {
        int[] reached = new int[20];
        for (List<Payment> card : BY_CARD) {
            int length = 1;
            for (int i = 1; i < card.size(); i++) {
                boolean honest =
                        card.get(i).fraud().isEmpty() && card.get(i - 1).fraud().isEmpty();
                length = honest && card.get(i).cents() > card.get(i - 1).cents() ? length + 1 : 1;
                reached[length]++;
            }
        }
        // 60,000 x 0.2 / 5.5 look-alikes, a sixth of them seven long; everyday amounts rise eight times 1 in 8! times.
        assertThat(reached[7]).isBetween(290, 440);
        assertThat(reached[8]).isLessThan(4);
    }

    @Test
    void tooFewCardsAreRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> rows(1, 10, 0));
        assertThatIllegalArgumentException().isThrownBy(() -> rows(1, 1_000_001, 1));
    }
}
