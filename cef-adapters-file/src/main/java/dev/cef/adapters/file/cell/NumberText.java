package dev.cef.adapters.file.cell;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Currency;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Numbers as people write them: with thousands, a currency, an accountant's minus or an exponent. */
final class NumberText {
    private static final Set<String> MISSING = Set.of(
            "",
            "na",
            "n/a",
            "n.a.",
            "#n/a",
            "#na",
            "<na>",
            "nan",
            "-nan",
            "null",
            "(null)",
            "<null>",
            "\\n",
            "none",
            "nil",
            "missing",
            "undefined",
            "-",
            "--",
            "---",
            "\u2013",
            "\u2014",
            "?",
            ".",
            "..");

    /** Loaded only when a number has letters beside it. */
    private static final class Currencies {
        static final Set<String> CODES = Currency.getAvailableCurrencies().stream()
                .map(Currency::getCurrencyCode)
                .collect(Collectors.toSet());
        static final Set<String> SIGNS = Set.of("kr", "kr.", "Fr.", "Rs", "Rs.", "z\u0142", "K\u010d", "Ft");
    }

    private NumberText() {}

    static boolean isMissing(String text) {
        return MISSING.contains(text.toLowerCase(Locale.ROOT));
    }

    /** 1 or 0 for the usual words, else NaN. */
    static double flag(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "y", "t", "on" -> 1;
            case "false", "no", "n", "f", "off" -> 0;
            default -> Double.NaN;
        };
    }

    /** The one mark under which the text is a number, if there is just one. */
    static @Nullable DecimalMark shows(String text) {
        boolean point = !Double.isNaN(parse(text, DecimalMark.POINT));
        boolean comma = !Double.isNaN(parse(text, DecimalMark.COMMA));
        return point == comma ? null : point ? DecimalMark.POINT : DecimalMark.COMMA;
    }

    /** NaN unless the text is a finite number under this mark. */
    static double parse(String written, DecimalMark mark) {
        String text = ascii(written);
        int from = 0;
        int to = text.length();
        while (from < to && !isDigit(text, from)) {
            from++;
        }
        while (to > from && !isDigit(text, to - 1)) {
            to--;
        }
        if (from == to) {
            return Double.NaN;
        }
        if (from > 0
                && text.charAt(from - 1) == mark.sign
                && (from == 1 || !Character.isLetter(text.charAt(from - 2)))) {
            from--;
        } else if (to < text.length() && text.charAt(to) == mark.sign) {
            to++;
        }
        return sign(text.substring(0, from), text.substring(to)) * magnitude(text, from, to, mark);
    }

    /** What stands around the digits may be one sign, or brackets, and one currency. */
    private static double sign(String before, String after) {
        if (before.isEmpty() && after.isEmpty()) {
            return 1;
        }
        StringBuilder signs = new StringBuilder();
        StringBuilder currency = new StringBuilder();
        for (char c : (before + "0" + after).toCharArray()) {
            if ("+-()0".indexOf(c) >= 0) {
                signs.append(c);
            } else if (c != ' ') {
                currency.append(c);
            }
        }
        double sign = switch (signs.toString()) {
            case "0", "+0" -> 1;
            case "-0", "0-", "(0)" -> -1;
            default -> Double.NaN;
        };
        return currency.isEmpty() || isCurrency(currency.toString(), before) ? sign : Double.NaN;
    }

    private static boolean isCurrency(String text, String before) {
        int last = text.length() - 1;
        if (Character.getType(text.charAt(last)) == Character.CURRENCY_SYMBOL) {
            // R$ and US$ are currencies, while 5k$ is not five.
            return last == 0
                    || (last <= 2
                            && before.contains(text)
                            && text.chars().limit(last).allMatch(Character::isUpperCase));
        }
        return last >= 1 && last <= 2 && (Currencies.SIGNS.contains(text) || Currencies.CODES.contains(text));
    }

    private static double magnitude(String text, int from, int to, DecimalMark mark) {
        StringBuilder plain = new StringBuilder(to - from);
        int at = digits(text, from, to, plain);
        int group = at - from;
        if (at < to && (text.charAt(at) == mark.thousands || text.charAt(at) == ' ' || text.charAt(at) == '\'')) {
            char separator = text.charAt(at);
            if (group < 1 || group > 3 || text.charAt(from) == '0') {
                return Double.NaN;
            }
            // Indian grouping, 12,34,567, has twos before the last three.
            boolean twos = separator == ',' && group < 3;
            while (at < to && text.charAt(at) == separator) {
                int end = digits(text, at + 1, to, plain);
                group = end - at - 1;
                at = end;
                if (group != 3 && !(group == 2 && twos)) {
                    return Double.NaN;
                }
                twos &= group == 2;
            }
            if (group != 3) {
                return Double.NaN;
            }
            if (at < to && text.charAt(at) != mark.sign) {
                return Double.NaN;
            }
        }
        if (at < to && text.charAt(at) == mark.sign) {
            at = digits(text, at + 1, to, plain.append('.'));
        }
        if (at + 1 < to && (text.charAt(at) == 'e' || text.charAt(at) == 'E')) {
            plain.append(text.charAt(at++));
            if (text.charAt(at) == '-' || text.charAt(at) == '+') {
                plain.append(text.charAt(at++));
            }
            if (at == to || !isDigit(text, at)) {
                return Double.NaN;
            }
            at = digits(text, at, to, plain);
        }
        double value = at == to ? JavaDoubleParser.parseDouble(plain) : Double.NaN;
        return Double.isFinite(value) ? value : Double.NaN;
    }

    private static int digits(String text, int from, int to, StringBuilder out) {
        int at = from;
        while (at < to && isDigit(text, at)) {
            out.append(text.charAt(at++));
        }
        return at;
    }

    private static boolean isDigit(String text, int at) {
        return text.charAt(at) >= '0' && text.charAt(at) <= '9';
    }

    private static String ascii(String text) {
        char[] chars = text.toCharArray();
        for (int at = 0; at < chars.length; at++) {
            char c = chars[at];
            if (Character.isDigit(c)) {
                chars[at] = Character.forDigit(Character.digit(c, 10), 10);
            } else if (c >= '\uff01' && c <= '\uff5e') {
                chars[at] = (char) (c - '\uff01' + '!');
            } else if (Character.isSpaceChar(c)) {
                chars[at] = ' ';
            } else if (c == '\u2212' || c == '\u2013') {
                chars[at] = '-';
            } else if (c == '\u2019') {
                chars[at] = '\'';
            }
        }
        return new String(chars);
    }
}
