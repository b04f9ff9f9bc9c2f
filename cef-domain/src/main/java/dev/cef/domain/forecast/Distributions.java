package dev.cef.domain.forecast;

import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The distributions of all of a model's forecasts. In a large model they are most of its memory, and few runs ask for them. So they are
 * worked out once for what each forecast says of them, dropped, and worked out again if someone asks.
 */
public final class Distributions {
    /** So many numbers are kept in any case. */
    private static final long FEW = 1 << 20;

    /** Works out those of the forecasts {@code from} to {@code to - 1}, the same each time. */
    public interface Solver {
        double[][] solve(int from, int to);
    }

    private final int count;
    private final int atOnce;
    private final Solver solver;
    private volatile double @Nullable [][] kept;

    /** Each call of the solver may cost as much as one for all, so it is asked for parts only where all would crowd the heap. */
    public Distributions(int count, int length, Solver solver) {
        this(count, solver, Runtime.getRuntime().maxMemory() / 4 / Double.BYTES / length);
    }

    Distributions(int count, Solver solver, long atOnce) {
        this.count = count;
        this.solver = solver;
        this.atOnce = (int) Math.max(1, Math.min(count, atOnce));
    }

    /** For those that can only be worked out all together. */
    public static Distributions of(int count, Supplier<double[][]> solver) {
        return new Distributions(count, (from, to) -> solver.get(), count);
    }

    int count() {
        return count;
    }

    void forEach(ObjIntConsumer<double[]> reader) {
        for (int from = 0; from < count; from += atOnce) {
            double[][] part = solver.solve(from, Math.min(count, from + atOnce));
            for (int at = 0; at < part.length; at++) {
                reader.accept(part[at], from + at);
            }
            kept = part.length == count && (long) count * part[0].length <= FEW ? part : null;
        }
    }

    double[] get(int id) {
        double[][] all = kept;
        return (all == null ? solveAll() : all)[id];
    }

    private synchronized double[][] solveAll() {
        double[][] all = kept;
        if (all == null) {
            all = solver.solve(0, count);
            kept = all;
        }
        return all;
    }
}
