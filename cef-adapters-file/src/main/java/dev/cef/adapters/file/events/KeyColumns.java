package dev.cef.adapters.file.events;

import dev.cef.adapters.file.cell.RowBlock;
import dev.cef.adapters.file.cell.Rows;
import dev.cef.adapters.file.cell.TextCache;
import dev.cef.domain.event.Schema;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Reads the key, whose fields are a row's first ones. */
@SuppressWarnings("ByteBufferBackingArray") // The buffer is allocated here, on the heap.
final class KeyColumns {
    static final int NO_FIELD = -1;

    private final Rows rows;
    private final int count;
    private final TextCache cache;
    private ByteBuffer joined = ByteBuffer.allocate(256);

    KeyColumns(Rows rows, int count, TextCache cache) {
        this.rows = rows;
        this.count = count;
        this.cache = cache;
    }

    /** The first of the key's fields that the row lacks, or {@link #NO_FIELD}. */
    int missingField() {
        for (int field = 0; field < count; field++) {
            if (rows.start(field) == rows.end(field)) {
                return field;
            }
        }
        return NO_FIELD;
    }

    String read() {
        return count == 1 ? cache.text(rows, 0) : count == 0 ? "" : readSeveral();
    }

    /** Reads a block's first rows up to a key that is missing, new or of several fields, and tells how many. */
    int read(RowBlock block, int most, String[] into, int offset) {
        if (count == 0) {
            Arrays.fill(into, offset, offset + most, "");
            return most;
        }
        byte[] bytes = block.bytes(0);
        for (int row = 0; row < most; row++) {
            int from = block.start(row, 0);
            int to = block.end(row, 0);
            String key = count > 1 || from == to ? null : cache.find(bytes, from, to);
            if (key == null) {
                return row;
            }
            into[offset + row] = key;
        }
        return most;
    }

    /** The cache is asked for the cells with their lengths between them, so a known key is not joined again. */
    private String readSeveral() {
        joined.clear();
        for (int field = 0; field < count; field++) {
            int length = rows.end(field) - rows.start(field);
            if (joined.remaining() < Integer.BYTES + length + Rows.SLACK) {
                joined = ByteBuffer.allocate(2 * joined.capacity() + length).put(joined.flip());
            }
            joined.putInt(length).put(rows.bytes(), rows.start(field), length);
        }
        String key = cache.find(joined.array(), 0, joined.position());
        if (key == null) {
            List<String> parts = new ArrayList<>();
            for (int field = 0; field < count; field++) {
                parts.add(rows.text(field));
            }
            key = Schema.joinKey(parts);
            cache.add(joined.array(), 0, joined.position(), key);
        }
        return key;
    }
}
