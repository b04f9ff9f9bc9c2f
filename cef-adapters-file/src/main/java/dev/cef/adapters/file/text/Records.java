package dev.cef.adapters.file.text;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The port for a format whose rows are texts by name. {@link RecordRows} makes it a cursor like any other. */
interface Records extends AutoCloseable {
    /**
     * One row.
     *
     * @param values by name; null for a row that does not fit the format
     * @param raw the row as it was written
     */
    record Row(long line, @Nullable Map<String, String> values, String raw) {}

    /** Null at the end. */
    @Nullable
    Row next();

    /** The names of all fields; empty where only the rows tell them. */
    List<String> names();

    @Override
    void close();
}
