package dev.cef.plugins.fraud;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class AmountRatioTest {
    @Property(seed = "1", tries = 200)
    void ratiosAreThoseOfBigDecimalOverTheWholeHistory(@ForAll long seed) {
        Random random = new Random(seed);
        Episode card = new Episode(AmountRatio.FUNCTION);
        List<BigDecimal> earlier = new ArrayList<>();
        int most = random.nextBoolean() ? 10 : 1_000_000;
        for (int i = 0; i < 60; i++) {
            if (random.nextInt(5) == 0) {
                assertThat(card.pay(Double.NaN)).isNaN();
            } else {
                BigDecimal amount = BigDecimal.valueOf(random.nextInt(most) - most / 3, 2);
                assertThat(new double[] {card.pay(amount.doubleValue())}).containsExactly(naive(amount, earlier));
                earlier.add(amount);
            }
        }
    }

    private static double naive(BigDecimal amount, List<BigDecimal> earlier) {
        BigDecimal total = earlier.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
        return total.signum() <= 0
                ? Double.NaN
                : amount.multiply(BigDecimal.valueOf(earlier.size()))
                        .divide(total, MathContext.DECIMAL128)
                        .doubleValue();
    }

    @Test
    void whatIsNotMoneyIsNotRounded() {
        Episode card = new Episode(AmountRatio.FUNCTION);
        card.pay(0x1p-60);
        assertThat(card.pay(0x1p-58)).isEqualTo(4);
    }

    @Test
    void anInfiniteAmountDoesNotSpoilTheMean() {
        Episode card = new Episode(AmountRatio.FUNCTION);
        card.pay(0.1);
        assertThat(card.pay(Double.POSITIVE_INFINITY)).isNaN();
        assertThat(card.pay(0.3)).isEqualTo(3);
    }
}
