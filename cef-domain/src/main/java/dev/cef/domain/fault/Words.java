package dev.cef.domain.fault;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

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

    /** As a value in a pattern file: in quotes, where YAML would read it as something else. */
    public static String yaml(String text) {
        boolean safe = text.matches("[A-Za-z0-9(][ -~]*")
                && !text.contains(": ")
                && !text.contains(" #")
                && !text.endsWith(":")
                && !text.endsWith(" ");
        return safe ? text : '"' + plain(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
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

    /** "1 match", "2,000 matches", in every locale. */
    public static String count(long count, String noun) {
        String digits = count < 1000 ? String.valueOf(count) : String.format(Locale.ROOT, "%,d", count);
        return digits + " " + noun + (count == 1 ? "" : noun.endsWith("ch") ? "es" : "s");
    }

    /** A number as a user would type it: no exponent, no needless zeros, and read back exactly. */
    public static String number(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : String.valueOf(value);
    }

    /** A number of few digits near the middle of two: above {@code low}, unless they are equal, and at most {@code high}. */
    public static double between(double low, double high) {
        for (int digits = 1; digits < 17; digits++) {
            double rounded = BigDecimal.valueOf(low / 2 + high / 2)
                    .round(new MathContext(digits))
                    .doubleValue();
            if (rounded > low && rounded <= high) {
                return rounded + 0.0;
            }
        }
        return high + 0.0;
    }

    private static String shortened(String text) {
        return plain(text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text);
    }

    /** Levenshtein's distance, with two swapped neighbours as one edit. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                int least = i + j;
                if (i > 0 && j > 0) {
                    least = Math.min(
                            edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1),
                            Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                }
                boolean swapped =
                        i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1);
                edits[i][j] = swapped ? Math.min(least, edits[i - 2][j - 2] + 1) : least;
            }
        }
        return edits[a.length()][b.length()];
    }
}
