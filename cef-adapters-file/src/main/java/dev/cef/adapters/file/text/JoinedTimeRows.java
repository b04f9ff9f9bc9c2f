package dev.cef.adapters.file.text;

import static java.util.Objects.requireNonNull;

import dev.cef.adapters.file.cell.Rows;
import dev.cef.adapters.file.cell.TimeColumn;
import dev.cef.domain.event.Schema;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows that were opened for {@link Schema#sources}, shown as {@link Schema#fields}: a time's parts become one cell. */
public final class JoinedTimeRows extends CopiedRows {
    private final Rows rows;
    private final Schema schema;
    private final int fields;
    private final int sources;

    private JoinedTimeRows(Rows rows, Schema schema) {
        super(schema.fields().size());
        this.rows = rows;
        this.schema = schema;
        fields = schema.fields().size();
        sources = schema.sources().size();
    }

    /** The rows themselves, where the time is in one field. */
    public static Rows of(Rows rows, Schema schema) {
        return isNeeded(schema) ? new JoinedTimeRows(rows, schema) : rows;
    }

    /** As {@link #of}, for a cursor that stands on its row already. */
    public static Rows ofCurrent(Rows row, Schema schema) {
        return isNeeded(schema) ? new JoinedTimeRows(row, schema).loaded() : row;
    }

    private static boolean isNeeded(Schema schema) {
        return schema.time() != null && !schema.time().parts().isEmpty();
    }

    @Override
    public boolean next() {
        if (!rows.next()) {
            return false;
        }
        loaded();
        return true;
    }

    private Rows loaded() {
        load(field -> rows.flaw() != null ? "" : field == schema.key().size() ? time() : cell(field));
        return this;
    }

    /** Empty if any part is: a date alone would read as midnight. */
    private String time() {
        List<String> parts = IntStream.concat(IntStream.of(schema.key().size()), IntStream.range(fields, sources))
                .mapToObj(part -> rows.isTime(part) ? TimeColumn.withoutMidnight(cell(part)) : cell(part))
                .toList();
        return parts.contains("") ? "" : String.join(" ", parts);
    }

    private String cell(int field) {
        return rows.start(field) == rows.end(field) ? "" : rows.text(field);
    }

    @Override
    public @Nullable Flaw flaw() {
        return rows.flaw();
    }

    @Override
    public boolean isNumber(int field) {
        return field != schema.key().size() && rows.isNumber(field);
    }

    @Override
    public boolean isTime(int field) {
        return field != schema.key().size() && rows.isTime(field);
    }

    @Override
    public String name(int field) {
        return field == schema.key().size() ? requireNonNull(schema.time()).name() : rows.name(field);
    }

    @Override
    public long line() {
        return rows.line();
    }

    @Override
    public String place() {
        return rows.place();
    }

    @Override
    public String raw() {
        return rows.raw();
    }

    @Override
    public List<String> cells() {
        return rows.cells();
    }

    @Override
    public Point point() {
        return rows.point();
    }

    @Override
    public Rows ahead() {
        return new JoinedTimeRows(rows.ahead(), schema);
    }

    @Override
    public List<String> notes() {
        return rows.notes();
    }

    @Override
    public void close() {
        rows.close();
    }
}
