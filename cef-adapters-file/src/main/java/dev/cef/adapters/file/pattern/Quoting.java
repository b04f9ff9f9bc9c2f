package dev.cef.adapters.file.pattern;

import dev.cef.domain.fault.Text;
import java.util.List;

/** Finds unquoted values that are valid YAML, but that YAML has cut short at a character of its own. */
final class Quoting {
    static final String REMEDY = "put the whole value in double quotes";
    static final String IN_BRACKETS = "inside [..] or {..}, a comma, bracket or brace ends a value; " + REMEDY
            + ", or write each item on a line of its own";

    /** For a piece of a condition: how many more round brackets it opens than closes, and whether it ends in quotes. */
    private record Balance(int brackets, boolean inQuotes) {
        static Balance of(String value) {
            int brackets = 0;
            char quote = 0;
            for (int i = 0; i < value.length(); i++) {
                char c = value.charAt(i);
                if (quote != 0) {
                    quote = c == quote ? 0 : quote;
                } else if (c == '(' || c == ')') {
                    brackets += c == '(' ? 1 : -1;
                } else if ((c == '\'' || c == '`') && (i == 0 || !Character.isLetterOrDigit(value.charAt(i - 1)))) {
                    // After a letter it is an apostrophe, as in a column called "driver's id".
                    quote = c;
                }
            }
            return new Balance(brackets, quote != 0);
        }
    }

    private Quoting() {}

    /** Refuses {@code [bins(v, 1, 2)]}: one item opens what a later one closes. */
    static void refuseCutByComma(List<Text> unquotedItems) {
        Text opener = null;
        boolean inQuotes = false;
        for (Text item : unquotedItems) {
            String value = item.value();
            Balance balance = Balance.of(value);
            if (opener != null && (inQuotes ? value.contains("'") || value.contains("`") : balance.brackets() < 0)) {
                throw opener.error(opener.value().length(), "YAML cuts the value at this comma: " + IN_BRACKETS);
            }
            if (opener == null && (balance.brackets() > 0 || balance.inQuotes())) {
                opener = item;
                inQuotes = balance.inQuotes();
            }
        }
    }

    /** Refuses {@code room = 'no #5'}; {@code end} is where YAML ended the value. */
    static void refuseCutByComment(Text value, int end) {
        String text = value.source().text();
        int at = end;
        while (text.startsWith(" ", at)) {
            at++;
        }
        if (text.startsWith("#", at) && Balance.of(value.value()).inQuotes()) {
            throw new Text("", value.source(), at)
                    .error("YAML starts a comment at this '#', in the middle of a quoted text; " + REMEDY);
        }
    }
}
