package dev.cef.plugins.fraud;

import dev.cef.spi.Evaluator;
import dev.cef.spi.Event;
import dev.cef.spi.Function;
import dev.cef.spi.Memory;
import dev.cef.spi.Signature;

/** {@code amountRatio}. Its cells hold the total and the number of the episode's known amounts. */
final class AmountRatio implements Evaluator {
    static final Function FUNCTION = Function.number(
            Signature.of("amountRatio", "the amount over the mean of the episode's earlier amounts")
                    .reads(PaymentFields.AMOUNT)
                    .remembers(2),
            arguments -> new AmountRatio());

    private static final int AMOUNT = 0;
    private static final int TOTAL = 0;
    private static final int COUNT = 1;

    @Override
    public double evaluate(Event event) {
        double amount = event.number(AMOUNT);
        if (!Double.isFinite(amount)) {
            return Double.NaN;
        }
        Memory memory = event.memory();
        boolean first = Double.isNaN(memory.number(COUNT));
        double count = first ? 0 : memory.number(COUNT);
        double total = first ? 0 : memory.number(TOTAL);
        memory.setNumber(COUNT, count + 1);
        memory.setNumber(TOTAL, Money.difference(total, -amount));
        // Where refunds outweigh payments, a larger amount would give a smaller ratio.
        return total > 0 ? Money.overMean(amount, total, count) : Double.NaN;
    }
}
