package dev.cef.adapters.file.records;

/** A measure's value as text, for any format. */
final class MeasureText {
    private MeasureText() {}

    /** A whole number has no point. */
    static String of(Object value) {
        if (!(value instanceof Double number)) {
            return value.toString();
        }
        return number == Math.rint(number) && Math.abs(number) < 0x1p53
                ? Long.toString(number.longValue())
                : Probabilities.exact(number);
    }
}
