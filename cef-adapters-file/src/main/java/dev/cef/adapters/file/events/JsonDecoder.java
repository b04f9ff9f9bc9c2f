package dev.cef.adapters.file.events;

import dev.cef.adapters.file.cell.TextCache;
import dev.cef.adapters.file.text.JoinedTimeRows;
import dev.cef.adapters.file.text.JsonMessage;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads single JSON objects, such as a broker's messages, by the rules of event files. Each is read alone, so a replay
 * gives the same events from wherever it starts; what only other rows could settle, such as {@code 03/04/17}, needs
 * its option. A field that a message lacks is missing. For one thread.
 */
public final class JsonDecoder {
    private static final long CACHE_BYTES = 4 << 20;

    private final Schema schema;
    private final ReadOptions options;
    private final JsonMessage message;
    private final RowEvents.Caches caches =
            new RowEvents.Caches(new TextCache(CACHE_BYTES), new TextCache(CACHE_BYTES), new TextCache(1 << 18));
    private final List<String> warnings = new ArrayList<>();
    private @Nullable String rejection;

    /** Of the options, the decimal mark, time format, zone, strictness and line limit count. */
    public JsonDecoder(Schema schema, ReadOptions options) {
        this.schema = schema;
        this.options = options;
        message = new JsonMessage(schema.sources());
    }

    /**
     * Writes the message, in UTF-8, into a row of the batch. The row's origin and the batch's size are the caller's.
     *
     * @return null, or why the message is no event; the row then holds nothing of use
     */
    public @Nullable String decode(byte[] json, EventBatch batch, int row) {
        warnings.clear();
        rejection = null;
        long origin = batch.origins()[row];
        try {
            if (json.length > options.limits.get(Limit.LINE_BYTES)) {
                throw options.limits.exceeded(
                        Limit.LINE_BYTES, Text.of("", message.place()), "send one event in each message");
            }
            message.set(json);
            RowListener listener = (fault, unusedOrigin, column, cell, unusedRow) -> report(fault, column, cell);
            new RowEvents(JoinedTimeRows.ofCurrent(message, schema), 0, schema, options, listener, caches)
                    .read(batch, row);
        } catch (InputException unclear) {
            rejection = unclear.getMessage();
        }
        batch.origins()[row] = origin;
        return rejection;
    }

    /** A line for each unreadable number that was taken as missing in the latest message. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private void report(RowFault fault, String column, String cell) {
        String line = fault.what + RowCounter.in(column) + RowCounter.shown(cell) + "; " + fault.remedy;
        if (fault.keepsRow() && !options.strict) {
            warnings.add(line);
        } else if (rejection == null) {
            rejection = line;
        }
    }
}
