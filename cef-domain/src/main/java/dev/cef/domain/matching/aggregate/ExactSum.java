package dev.cef.domain.matching.aggregate;

import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import java.util.Arrays;

/**
 * A sum of doubles with no rounding, as a few doubles whose bits do not overlap, the smallest first (Shewchuk, "Adaptive
 * Precision Floating-Point Arithmetic and Fast Robust Geometric Predicates", 1997). Subtracting a value so undoes adding
 * it, and the result depends only on the values that are in the sum. Real data needs two or three parts.
 */
final class ExactSum {
    private double[] parts = new double[3];
    private int size;

    void clear() {
        size = 0;
    }

    /** After an infinite value or an overflow, the sum is not finite until it is cleared. */
    void add(double value) {
        double carry = value;
        int kept = 0;
        for (int i = 0; i < size; i++) {
            // Knuth's two-sum: the rounded sum, and exactly what the rounding lost.
            double sum = carry + parts[i];
            double share = sum - carry;
            double lost = (carry - (sum - share)) + (parts[i] - share);
            if (lost != 0 && Double.isFinite(sum)) {
                parts[kept++] = lost;
            }
            carry = sum;
        }
        if (kept == parts.length) {
            parts = Arrays.copyOf(parts, 2 * kept);
        }
        parts[kept] = carry;
        size = carry == 0 ? kept : kept + 1;
    }

    void addProduct(double a, double b) {
        double product = a * b;
        add(product);
        add(Double.isFinite(product) ? Math.fma(a, b, -product) : 0);
    }

    void addProduct(ExactSum a, double b) {
        for (int i = 0; i < a.size; i++) {
            addProduct(a.parts[i], b);
        }
    }

    void subtractSquare(ExactSum a) {
        for (int i = 0; i < a.size; i++) {
            addProduct(a, -a.parts[i]);
        }
    }

    /** The nearest double. */
    double value() {
        int next = size - 1;
        double sum = next < 0 ? 0 : parts[next];
        double lost = 0;
        while (lost == 0 && next > 0 && Double.isFinite(sum)) {
            double before = sum;
            sum += parts[--next];
            lost = parts[next] - (sum - before);
        }
        // What was lost may be just half a unit. The smaller parts then decide which way to round.
        if (next > 0 && Math.signum(lost) == Math.signum(parts[next - 1]) && (sum + 2 * lost) - sum == 2 * lost) {
            return sum + 2 * lost;
        }
        return sum;
    }

    void write(Packer out) {
        out.count(size);
        Arrays.stream(parts, 0, size).forEach(out::number);
    }

    void read(Unpacker in) {
        for (int left = in.size(); left > 0; left--) {
            add(in.number());
        }
    }
}
