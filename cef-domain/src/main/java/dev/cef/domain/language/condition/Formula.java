package dev.cef.domain.language.condition;

import org.apache.commons.math3.util.Precision;

/** Arithmetic. A missing operand gives a missing result, and so does division by zero. The names go into stored fingerprints: never change one. */
public enum Formula {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    MIN,
    MAX,
    /** Of the first operand. */
    ABS,
    /** With the sign of the first operand, as in SQL. */
    REMAINDER,
    /** Half away from zero, to as many decimals as the second operand says. */
    ROUND,
    /** This and the next two are of the first operand. */
    FLOOR,
    SQRT,
    LOG,
    /** The difference of two times, to the microsecond, which takes out the rounding of their seconds. */
    SECONDS_BETWEEN;

    static Formula of(char operator) {
        return switch (operator) {
            case '+' -> ADD;
            case '-' -> SUBTRACT;
            case '*' -> MULTIPLY;
            case '%' -> REMAINDER;
            default -> DIVIDE;
        };
    }

    /** One plain loop for each formula, which the compiler can vectorise. */
    public void apply(double[] a, double[] b, double[] out, int from, int to) {
        switch (this) {
            case ADD -> {
                for (int i = from; i < to; i++) {
                    out[i] = a[i] + b[i];
                }
            }
            case SUBTRACT -> {
                for (int i = from; i < to; i++) {
                    out[i] = a[i] - b[i];
                }
            }
            case MULTIPLY -> {
                for (int i = from; i < to; i++) {
                    out[i] = a[i] * b[i];
                }
            }
            case DIVIDE -> {
                for (int i = from; i < to; i++) {
                    out[i] = b[i] == 0 ? Double.NaN : a[i] / b[i];
                }
            }
            default -> {
                for (int i = from; i < to; i++) {
                    out[i] = apply(a[i], b[i]);
                }
            }
        }
    }

    public double apply(double a, double b) {
        return switch (this) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> b == 0 ? Double.NaN : a / b;
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
            case ABS -> Math.abs(a);
            case REMAINDER -> a % b + 0.0;
            case ROUND -> round(a, b);
            case FLOOR -> Math.floor(a);
            case SQRT -> Math.sqrt(a);
            case LOG -> a > 0 ? StrictMath.log(a) : Double.NaN;
            case SECONDS_BETWEEN -> Math.rint((a - b) * 1e6) / 1e6;
        };
    }

    /** By the digits that a user sees, so that 2.675 gives 2.68. */
    private static double round(double value, double decimals) {
        if (!Double.isFinite(value) || Double.isNaN(decimals)) {
            return value + decimals;
        }
        return decimals == 0
                ? (Math.abs(value) < 0x1p52 ? Math.signum(value) * Math.round(Math.abs(value)) + 0.0 : value)
                : Precision.round(value, (int) Math.max(-308, Math.min(308, decimals))) + 0.0;
    }
}
