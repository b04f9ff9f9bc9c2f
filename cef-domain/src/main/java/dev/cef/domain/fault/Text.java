package dev.cef.domain.fault;

/**
 * A value from a source, which can point back to each of its characters.
 *
 * @param offset where the value starts in the source's text, or -1 if it stands in no file, as a flag's value
 */
public record Text(String value, Source source, int offset) {
    private static final int SHOWN_AROUND = 70;

    /** A value that stands in no file; {@code origin} is a name such as {@code --within}. */
    public static Text of(String value, String origin) {
        return new Text(value, new Source(origin, value), -1);
    }

    /** The part between two indexes of the value. */
    public Text slice(int from, int to) {
        return new Text(value.substring(from, to), source, offset < 0 ? -1 : offsetOf(from));
    }

    public InputException error(String message) {
        return error(0, message);
    }

    /** An error that shows the line, and a caret under the value's character at {@code index}. */
    public InputException error(int index, String message) {
        return new InputException(describe(index, message));
    }

    /** The text of {@link #error(int, String)}, for a warning. */
    public String describe(int index, String message) {
        if (offset < 0) {
            return source.name() + ": " + message;
        }
        String text = source.text();
        int at = Math.min(offsetOf(index), text.length());
        int line = 1;
        int start = 0;
        for (int i = 0; i < at; i++) {
            if (text.charAt(i) == '\n' || (text.charAt(i) == '\r' && !text.startsWith("\n", i + 1))) {
                line++;
                start = i + 1;
            }
        }
        int from = Math.max(start, at - SHOWN_AROUND);
        int to = at;
        while (to < text.length() && to < at + SHOWN_AROUND && text.charAt(to) != '\n' && text.charAt(to) != '\r') {
            to++;
        }
        String shown = text.substring(from, to).replaceAll("[\\p{Cc}\\p{Cf}]", " ");
        return source.name() + ":" + line + ":" + (at - start + 1) + ": " + message + "\n    " + shown + "\n    "
                + " ".repeat(at - from) + "^";
    }

    /** Quotes, escapes and folded lines make the source longer than the value, so the two are walked side by side. */
    private int offsetOf(int index) {
        String text = source.text();
        int at = offset;
        int last = offset;
        for (int i = 0; i <= index && i < value.length(); i++) {
            if (!Character.isWhitespace(value.charAt(i))) {
                int found = text.indexOf(value.charAt(i), at);
                if (found < 0) {
                    return last;
                }
                last = found;
                at = found + 1;
            }
        }
        return index >= value.length() ? at : last;
    }
}
