package dev.cef.adapters.file.cell;

import java.text.Normalizer;

/** A cell's text without padding or no-break spaces, and with each accent composed, so that what looks the same is the same. */
public final class PlainText {
    private static final int MOST_ACCENTS = 64;

    private PlainText() {}

    public static String of(String cell) {
        int first = 0;
        int last = cell.length();
        while (first < last && isPadding(cell.charAt(first))) {
            first++;
        }
        while (last > first && isPadding(cell.charAt(last - 1))) {
            last--;
        }
        String text = cell.substring(first, last);
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) >= 0x80) {
                return composed(text.replace('\u00a0', ' '));
            }
        }
        return text;
    }

    /**
     * In NFC. Java sorts a run of accents in quadratic time, so a run that is longer than any language has is composed in
     * pieces.
     */
    public static String composed(String text) {
        StringBuilder whole = new StringBuilder();
        int start = 0;
        int accents = 0;
        for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
            int type = Character.getType(text.codePointAt(at));
            accents = type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK ? accents + 1 : 0;
            if (accents > MOST_ACCENTS) {
                whole.append(Normalizer.normalize(text.substring(start, at), Normalizer.Form.NFC));
                start = at;
                accents = 1;
            }
        }
        String rest = Normalizer.normalize(text.substring(start), Normalizer.Form.NFC);
        return start == 0 ? rest : whole.append(rest).toString();
    }

    private static boolean isPadding(char c) {
        return c == ' ' || c == '\t' || c == 0 || c == 0xA0 || c == 0xFEFF;
    }
}
