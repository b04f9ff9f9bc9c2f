package dev.cef.domain.fault;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Pieces of messages: users' text made safe to show, lists, and guesses at a misspelt name. */
public final class Words {
    private static final int LONGEST_QUOTE = 80;
    private static final int LONGEST_LIST = 40;

    private Words() {}

    /** The text on one line, with control and direction codes written as escapes. */
    public static String plain(String text) {
        StringBuilder plain = new StringBuilder();
        text.codePoints().forEach(c -> {
            boolean reorders = (c >= 0x202a && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
            if (Character.isISOControl(c) || reorders || c == 0x2028 || c == 0x2029) {
                plain.append(c == '\n' ? "\\n" : c == '\t' ? "\\t" : String.format(Locale.ROOT, "\\u%04x", c));
            } else {
                plain.appendCodePoint(c);
            }
        });
        return plain.toString();
    }

    public static String quote(String text) {
        return "'" + shortened(text) + "'";
    }

    public static String list(Collection<String> names) {
        String listed = names.stream().limit(LONGEST_LIST).map(Words::shortened).collect(Collectors.joining(", "));
        return names.size() > LONGEST_LIST ? listed + " and " + (names.size() - LONGEST_LIST) + " more" : listed;
    }

    /** "did you mean 'x'? " if one of the names is close to the word, else nothing. */
    public static String guess(String word, Collection<String> names) {
        String best = null;
        int least = word.length() > LONGEST_QUOTE ? 0 : Math.min(3, word.length() / 3) + 1;
        for (String name : names) {
            if (Math.abs(name.length() - word.length()) < least) {
                int distance = distance(word.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
                if (distance < least) {
                    least = distance;
                    best = name;
                }
            }
        }
        return best == null ? "" : "did you mean " + quote(best) + "? ";
    }

    /** A number as a user would type it: no exponent, no needless zeros, and read back exactly. */
    public static String number(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : String.valueOf(value);
    }

    private static String shortened(String text) {
        return plain(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text);
    }

    /** Levenshtein's distance. */
    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int changed = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(changed, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
