package dev.cef.domain.language.condition;

/** Arithmetic. A missing operand gives a missing result, and so does division by zero. The names go into stored fingerprints: never change one. */
public enum Formula {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    MIN,
    MAX,
    /** Of the first operand. */
    ABS;

    static Formula of(char operator) {
        return switch (operator) {
            case '+' -> ADD;
            case '-' -> SUBTRACT;
            case '*' -> MULTIPLY;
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
                    out[i] = this == ABS ? Math.abs(a[i]) : this == MIN ? Math.min(a[i], b[i]) : Math.max(a[i], b[i]);
                }
            }
        }
    }
}
