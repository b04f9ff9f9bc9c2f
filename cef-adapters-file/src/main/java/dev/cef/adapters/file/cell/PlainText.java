package dev.cef.adapters.file.cell;

import java.text.Normalizer;

/** A cell's text without padding, and with each accent composed, so that what looks the same is the same. */
public final class PlainText {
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
                return Normalizer.normalize(text, Normalizer.Form.NFC);
            }
        }
        return text;
    }

    private static boolean isPadding(char c) {
        return c == ' ' || c == '\t' || c == 0 || c == 0xA0 || c == 0xFEFF;
    }
}
