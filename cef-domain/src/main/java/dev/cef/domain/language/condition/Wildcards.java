package dev.cef.domain.language.condition;

import dev.cef.domain.language.syntax.ConditionParser;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The template of {@code like}: {@code %} stands for any text, and {@code _} for any one character. */
public final class Wildcards {
    private static final int ANY_TEXT = -1;
    private static final int ANY_ONE = -2;

    private final int[] items;

    Wildcards(String template, int escape) {
        IntStream.Builder parsed = IntStream.builder();
        int[] written = template.codePoints().toArray();
        int at = 0;
        while (at < written.length) {
            int c = written[at++];
            parsed.add(
                    c == escape && at < written.length ? written[at++] : c == '%' ? ANY_TEXT : c == '_' ? ANY_ONE : c);
        }
        items = parsed.build().toArray();
    }

    /** Goes back only to the last {@code %}, so it costs text x template at worst. */
    public boolean matches(String text) {
        int item = 0;
        int at = 0;
        int retryItem = -1;
        int retryAt = 0;
        while (at < text.length()) {
            int c = text.codePointAt(at);
            if (item < items.length && items[item] == ANY_TEXT) {
                retryItem = ++item;
                retryAt = at;
            } else if (item < items.length && (items[item] == c || items[item] == ANY_ONE)) {
                item++;
                at += Character.charCount(c);
            } else if (retryItem < 0) {
                return false;
            } else {
                retryAt += Character.charCount(text.codePointAt(retryAt));
                item = retryItem;
                at = retryAt;
            }
        }
        while (item < items.length && items[item] == ANY_TEXT) {
            item++;
        }
        return item == items.length;
    }

    /**
     * Texts that match lie from the first of these up to the last, which is excluded unless the two are one. Empty if
     * the template starts with a wildcard.
     */
    public List<String> bounds() {
        int length = literalLength();
        String start = new String(items, 0, length);
        if (length == items.length) {
            return List.of(start);
        }
        char last = start.isEmpty() ? Character.MAX_VALUE : start.charAt(start.length() - 1);
        return last >= Character.MIN_SURROGATE
                ? List.of()
                : List.of(start, start.substring(0, start.length() - 1) + (char) (last + 1));
    }

    /** Whether all texts within the {@link #bounds} match. */
    public boolean isPrefix() {
        return bounds().size() == 2 && literalLength() == items.length - 1 && items[items.length - 1] == ANY_TEXT;
    }

    /** As it would follow {@code like}. */
    String spelling() {
        StringBuilder template = new StringBuilder();
        for (int item : items) {
            template.append(item == '%' || item == '_' || item == '\\' ? "\\" : "");
            template.appendCodePoint(item == ANY_TEXT ? '%' : item == ANY_ONE ? '_' : item);
        }
        return ConditionParser.literal(template.toString()) + (template.indexOf("\\") < 0 ? "" : " escape '\\'");
    }

    private int literalLength() {
        return (int) Arrays.stream(items).takeWhile(item -> item >= 0).count();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Wildcards that && Arrays.equals(items, that.items);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(items);
    }

    /** Goes into stored fingerprints: never change it. */
    @Override
    public String toString() {
        return Arrays.toString(items);
    }
}
