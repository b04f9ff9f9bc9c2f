package dev.cef.spi;

/** Computes one call's value for events. Each key's events come in order, once each. */
@FunctionalInterface
public interface Evaluator {
    /** A number, or 1 and 0 for true and false; NaN for missing or unknown. */
    double evaluate(Event event);

    /** Override this to work on whole columns: fill {@code results[from]} to {@code results[to - 1]}. */
    default void evaluate(Columns columns, int from, int to, double[] results) {
        for (int row = from; row < to; row++) {
            results[row] = evaluate(columns.event(row));
        }
    }
}
