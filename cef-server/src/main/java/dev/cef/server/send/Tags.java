package dev.cef.server.send;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Schema;
import org.jspecify.annotations.Nullable;

/** The fields of {@code --with} travel in an event's tag: each as its length, a colon and its text, or as a dash. */
final class Tags {
    private Tags() {}

    static String of(Schema schema, EventBatch batch, int row) {
        StringBuilder tag = new StringBuilder();
        for (int column = schema.firstCopied(); column < schema.inputs().size(); column++) {
            String value = batch.texts(column)[row];
            if (value == null) {
                tag.append('-');
            } else {
                tag.append(value.length()).append(':').append(value);
            }
        }
        return tag.toString();
    }

    /** A result may be about another producer's event, whose tag is of some other form; its fields are missing. */
    static @Nullable String field(String tag, int wanted) {
        int at = 0;
        for (int field = 0; at < tag.length(); field++) {
            if (tag.charAt(at) == '-') {
                at++;
                continue;
            }
            long length = 0;
            while (at < tag.length() && length <= tag.length() && tag.charAt(at) >= '0' && tag.charAt(at) <= '9') {
                length = 10 * length + tag.charAt(at++) - '0';
            }
            if (!tag.startsWith(":", at++) || at + length > tag.length()) {
                return null;
            }
            if (field == wanted) {
                return tag.substring(at, at + (int) length);
            }
            at += (int) length;
        }
        return null;
    }
}
