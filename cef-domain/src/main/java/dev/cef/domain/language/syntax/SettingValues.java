package dev.cef.domain.language.syntax;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads single values, the same from a pattern file as from a flag. */
public final class SettingValues {
    private static final java.util.regex.Pattern DURATION =
            java.util.regex.Pattern.compile("(\\d{1,18}(?:\\.\\d{1,18})?) ?(ms|s|m|h|d)");
    private static final Map<String, Long> NANOS = Map.of(
            "ms",
            1_000_000L,
            "s",
            1_000_000_000L,
            "m",
            60_000_000_000L,
            "h",
            3_600_000_000_000L,
            "d",
            86_400_000_000_000L);
    private static final BigDecimal LONGEST = BigDecimal.valueOf(36_500 * 86_400_000_000_000L);

    private SettingValues() {}

    public static int integer(Text text, String what, int least) {
        String digits = text.value().strip();
        if (!digits.matches("\\d{1,10}")
                || Long.parseLong(digits) < least
                || Long.parseLong(digits) > Integer.MAX_VALUE) {
            throw text.error(what + " must be a whole number from " + least + " to " + Integer.MAX_VALUE + ", not "
                    + Words.quote(digits));
        }
        return Integer.parseInt(digits);
    }

    /** A finite number that passes the test, which {@code range} puts in words. */
    public static double number(Text text, String what, java.util.function.DoublePredicate test, String range) {
        String digits = text.value().strip();
        double value = numberOrNaN(digits);
        if (!Double.isFinite(value) || !test.test(value)) {
            throw text.error(what + " must be a number " + range + ", not " + Words.quote(digits));
        }
        return value;
    }

    /** A number with a point and perhaps an exponent. */
    public static double numberOrNaN(String digits) {
        return digits.matches("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?")
                ? Double.parseDouble(digits)
                : Double.NaN;
    }

    /** In nanoseconds. A bare 0 needs no unit. */
    public static long duration(Text text) {
        String written = text.value().strip();
        return duration(written)
                .orElseThrow(
                        () -> text.error(
                                Words.quote(written)
                                        + " is not a duration; write a number and a unit, as in 500ms, 90s, 30m, 2h or 1d, up to 36500d"));
    }

    /** A duration as a user would write it, in the largest unit that it fills evenly. */
    public static String spell(long nanos) {
        for (String unit : List.of("d", "h", "m", "s")) {
            if (nanos != 0 && nanos % requireNonNull(NANOS.get(unit)) == 0) {
                return nanos / NANOS.get(unit) + unit;
            }
        }
        return BigDecimal.valueOf(nanos, 6).stripTrailingZeros().toPlainString() + "ms";
    }

    static java.util.OptionalLong duration(String written) {
        java.util.regex.Matcher parts = DURATION.matcher(written);
        if (!parts.matches()) {
            return written.equals("0") ? java.util.OptionalLong.of(0) : java.util.OptionalLong.empty();
        }
        BigDecimal nanos =
                new BigDecimal(parts.group(1)).multiply(BigDecimal.valueOf(requireNonNull(NANOS.get(parts.group(2)))));
        return nanos.compareTo(LONGEST) > 0
                ? java.util.OptionalLong.empty()
                : java.util.OptionalLong.of(nanos.longValue());
    }

    /** The constant whose {@link #word} the text is. */
    public static <E extends Enum<E>> E choice(Text text, String what, Class<E> choices) {
        List<String> words = Arrays.stream(choices.getEnumConstants())
                .map(SettingValues::word)
                .toList();
        int found = words.indexOf(text.value().strip().toLowerCase(Locale.ROOT));
        if (found < 0) {
            throw unknown(text, what, words);
        }
        return choices.getEnumConstants()[found];
    }

    /** A constant as users write it: {@code skip-till-next}. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static InputException unknown(Text text, String what, Collection<String> known) {
        return text.error("unknown " + what + " " + Words.quote(text.value()) + "; " + Words.guess(text.value(), known)
                + "choose from " + Words.list(known));
    }
}
