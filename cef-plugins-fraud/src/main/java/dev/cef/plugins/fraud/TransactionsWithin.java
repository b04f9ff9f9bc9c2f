package dev.cef.plugins.fraud;

import dev.cef.spi.Evaluator;
import dev.cef.spi.Event;
import dev.cef.spi.Function;
import dev.cef.spi.Memory;
import dev.cef.spi.Signature;
import dev.cef.spi.Type;
import java.time.Duration;

/**
 * {@code transactionsWithin(span)}. The times still within the span are a queue in the cells from {@code QUEUE} on,
 * oldest first. An event costs constant time, amortised, and the queue takes at most twice the cells of its peak.
 */
final class TransactionsWithin implements Evaluator {
    private static final int HEAD = 0;
    private static final int SIZE = 1;
    private static final int QUEUE = 2;

    /** Enough for a card that is not busy, which then needs no cells on demand. */
    private static final int USUAL_TIMES = 4;

    static final Function FUNCTION = Function.number(
            Signature.of("transactionsWithin", "the number of the episode's events at most this long ago, this one too")
                    .takes("span", Type.DURATION)
                    .readsTime()
                    .remembers(QUEUE + USUAL_TIMES),
            arguments -> new TransactionsWithin(arguments.duration(0)));

    private final long span;

    private TransactionsWithin(Duration span) {
        if (span.isNegative()) {
            throw new IllegalArgumentException("the span is negative; give one such as 10m");
        }
        this.span = span.toNanos();
    }

    @Override
    public double evaluate(Event event) {
        Memory memory = event.memory();
        long now = event.time();
        // The NaN of an empty cell casts to 0.
        int head = (int) memory.number(HEAD);
        int size = (int) memory.number(SIZE);
        // Unsigned, since two times can be further apart than a long holds.
        while (size > 0 && Long.compareUnsigned(now - memory.time(QUEUE + head), span) > 0) {
            head++;
            size--;
        }
        if (head >= size) {
            for (int i = 0; i < size; i++) {
                memory.setTime(QUEUE + i, memory.time(QUEUE + head + i));
            }
            head = 0;
        }
        memory.setTime(QUEUE + head + size, now);
        memory.setNumber(HEAD, head);
        memory.setNumber(SIZE, size + 1);
        return size + 1;
    }
}
