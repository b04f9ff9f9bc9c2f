package dev.cef.plugins.fraud;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.spi.Columns;
import dev.cef.spi.Evaluator;
import dev.cef.spi.Event;
import dev.cef.spi.Memory;
import dev.cef.spi.Plugin;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Random;
import java.util.ServiceLoader;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class AmountDiffTest {
    private static final double[] AMOUNTS = {28.02, 500, 128.02, NaN, 228.03, 7, 28.03, 7.5};
    private static final double[] DIFFERENCES = {NaN, NaN, 100, NaN, 100.01, NaN, -200, 0.5};

    /** An interface with just the methods named. */
    private static <T> T fake(Class<T> type, Map<String, Function<Object[], Object>> methods) {
        return type.cast(Proxy.newProxyInstance(
                type.getClassLoader(),
                new Class<?>[] {type},
                (self, method, args) -> methods.get(method.getName()).apply(args)));
    }

    /** The amounts of two cards that take turns. */
    private static Columns payments() {
        double[] cells = {NaN, NaN};
        return fake(Columns.class, Map.of("numbers", args -> AMOUNTS, "event", args -> payment((int) args[0], cells)));
    }

    private static Event payment(int row, double[] cells) {
        Memory memory = fake(
                Memory.class,
                Map.of("number", args -> cells[row % 2], "setNumber", args -> cells[row % 2] = (double) args[1]));
        return fake(Event.class, Map.of("number", args -> AMOUNTS[row], "memory", args -> memory));
    }

    @Test
    void eachCardIsComparedWithItsOwnPreviousAmountInRowsAndInColumns() {
        Plugin plugin = ServiceLoader.load(Plugin.class).findFirst().orElseThrow();
        assertThat(plugin.name()).isEqualTo("fraud");
        assertThat(plugin.functions().get(0).signature()).hasToString("amountDiff");
        Evaluator evaluator = plugin.functions().get(0).evaluator().bind(null);

        Columns payments = payments();
        double[] results = new double[AMOUNTS.length];
        for (int row = 0; row < results.length; row++) {
            results[row] = evaluator.evaluate(payments.event(row));
        }
        assertThat(results).isEqualTo(DIFFERENCES);

        payments = payments();
        results = new double[AMOUNTS.length];
        evaluator.evaluate(payments, 0, 3, results);
        evaluator.evaluate(payments, 3, AMOUNTS.length, results);
        assertThat(results).isEqualTo(DIFFERENCES);
    }

    @Test
    void differencesOfUpToFifteenDigitsAreThoseOfBigDecimal() {
        Random random = new Random(1);
        for (int i = 0; i < 100_000; i++) {
            int decimals = random.nextInt(13);
            BigDecimal a = amount(random, decimals);
            BigDecimal b = amount(random, decimals);
            double difference = Money.difference(Double.parseDouble(a.toString()), Double.parseDouble(b.toString()));
            assertThat(difference)
                    .as("%s - %s", a, b)
                    .isEqualTo(Double.parseDouble(a.subtract(b).toString()));
        }
    }

    private static BigDecimal amount(Random random, int decimals) {
        return BigDecimal.valueOf(random.nextLong() % (long) Math.pow(10, 1 + random.nextInt(15)), decimals);
    }

    @Test
    void whatIsNotMoneyIsNotRounded() {
        assertThat(Money.difference(Math.nextUp(1.0), 1)).isEqualTo(Math.ulp(1.0));
        assertThat(Money.difference(3e-300, 0)).isEqualTo(3e-300);
        assertThat(Money.difference(1e308, 1)).isEqualTo(1e308);
    }
}
