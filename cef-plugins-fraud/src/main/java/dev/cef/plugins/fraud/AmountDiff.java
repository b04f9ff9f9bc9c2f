package dev.cef.plugins.fraud;

import dev.cef.spi.Columns;
import dev.cef.spi.Evaluator;
import dev.cef.spi.Event;
import dev.cef.spi.Function;
import dev.cef.spi.Memory;
import dev.cef.spi.Signature;

/** {@code amountDiff}. Its one cell holds the previous event's amount, missing or not. */
final class AmountDiff implements Evaluator {
    static final Function FUNCTION = Function.number(
            Signature.of("amountDiff", "the amount less that of the episode's previous event, exact for money")
                    .reads(PaymentFields.AMOUNT)
                    .remembers(1),
            arguments -> new AmountDiff());

    private static final int AMOUNT = 0;
    private static final int PREVIOUS = 0;

    @Override
    public double evaluate(Event event) {
        double amount = event.number(AMOUNT);
        return Money.difference(amount, exchange(event.memory(), amount));
    }

    /** Two loops, so that the arithmetic does not wait on each key's memory. */
    @Override
    public void evaluate(Columns columns, int from, int to, double[] results) {
        double[] amounts = columns.numbers(AMOUNT);
        for (int row = from; row < to; row++) {
            results[row] = exchange(columns.event(row).memory(), amounts[row]);
        }
        for (int row = from; row < to; row++) {
            results[row] = Money.difference(amounts[row], results[row]);
        }
    }

    private static double exchange(Memory memory, double amount) {
        double previous = memory.number(PREVIOUS);
        memory.setNumber(PREVIOUS, amount);
        return previous;
    }
}
