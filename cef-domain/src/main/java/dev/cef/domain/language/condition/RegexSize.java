package dev.cef.domain.language.condition;

import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.syntax.Span;
import java.util.ArrayDeque;
import java.util.Deque;

/** Bounds what a regular expression may compile to. RE2/J writes counted repetitions out, and has no bound of its own. */
public final class RegexSize {
    private static final long MOST_STEPS = 100_000;
    private static final java.util.regex.Pattern COUNT =
            java.util.regex.Pattern.compile("\\{(\\d{1,9})(?:,(\\d{0,9}))?}");

    private RegexSize() {}

    public static void check(String regex, Span place, Limits limits) {
        // The size of each open group so far, and that of the latest item, which a count repeats.
        Deque<Long> open = new ArrayDeque<>();
        long size = 0;
        long item = 0;
        java.util.regex.Matcher count = COUNT.matcher(regex);
        for (int at = 0; at < regex.length(); at++) {
            char sign = regex.charAt(at);
            if (sign == '(') {
                open.push(size);
                limits.check(Limit.NESTING, open.size(), place.place(), "use fewer groups inside one another");
            } else if (sign == ')' && !open.isEmpty()) {
                item = size - open.pop();
            } else if (sign == '{' && count.region(at, regex.length()).lookingAt()) {
                String most = count.group(2) == null || count.group(2).isEmpty() ? count.group(1) : count.group(2);
                size += item * Long.parseLong(most);
                item *= 1 + Long.parseLong(most);
                at = count.end() - 1;
            } else if ("*+?".indexOf(sign) < 0) {
                at = sign == '\\' ? at + 1 : sign == '[' ? endOfClass(regex, at) : at;
                size++;
                item = 1;
            }
            if (size > MOST_STEPS) {
                throw place.error(
                        "this regular expression is too large once its counts are written out; use smaller counts, or + and *");
            }
        }
    }

    private static int endOfClass(String regex, int start) {
        int at = start + (regex.startsWith("[^", start) ? 2 : 1);
        do {
            at += regex.startsWith("\\", at) ? 2 : 1;
        } while (at < regex.length() && regex.charAt(at) != ']');
        return at;
    }
}
