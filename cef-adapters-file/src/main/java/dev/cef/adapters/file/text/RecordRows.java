package dev.cef.adapters.file.text;

import dev.cef.adapters.file.cell.PlainText;
import dev.cef.adapters.file.cell.Rows;
import dev.cef.domain.event.Input;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of any format that gives {@link Records}. */
final class RecordRows extends CopiedRows {
    /** So many rows give the names that are listed. */
    private static final int SAMPLE = 1000;

    private final TextFile file;
    private final Records records;
    private final Function<TextInput, Records> format;
    private final List<Input> fields;
    private final Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private Records.Row row = new Records.Row(0, null, "");
    private long count;

    /** False for a cursor that only looks ahead. */
    private boolean checksFields = true;

    private RecordRows(TextFile file, Records records, Function<TextInput, Records> format, List<Input> fields) {
        super(fields.size());
        this.file = file;
        this.records = records;
        this.format = format;
        this.fields = fields;
        seen.addAll(records.names());
    }

    /** A file is searched for the fields at once; a stream that does not list them is judged at its end. */
    static Rows open(TextFile file, TextInput feed, Function<TextInput, Records> format, List<Input> fields) {
        RecordRows rows = new RecordRows(file, format.apply(feed), format, fields);
        if (!rows.seen.isEmpty()) {
            rows.checkFields();
        } else if (file.canBeReadAgain()) {
            try (RecordRows scout = new RecordRows(file, format.apply(new TextInput(file)), format, fields)) {
                boolean more = true;
                while (more && scout.unseen() != null) {
                    more = scout.next();
                }
            }
        }
        return rows;
    }

    static List<String> names(Records records) {
        Set<String> names = new LinkedHashSet<>(records.names());
        Stream.generate(records::next)
                .limit(SAMPLE)
                .takeWhile(Objects::nonNull)
                .flatMap(row -> Stream.ofNullable(row.values()))
                .forEach(values -> names.addAll(values.keySet()));
        return List.copyOf(names);
    }

    @Override
    public boolean next() {
        Records.Row next = records.next();
        if (next == null) {
            if (checksFields && count > 0) {
                checkFields();
            }
            return false;
        }
        row = next;
        count++;
        Map<String, String> values = Objects.requireNonNullElse(next.values(), Map.of());
        seen.addAll(values.keySet());
        load(field -> valueOf(fields.get(field), values));
        return true;
    }

    private static String valueOf(Input field, Map<String, String> values) {
        for (String name : field.names()) {
            for (Map.Entry<String, String> value : values.entrySet()) {
                if (value.getKey().equalsIgnoreCase(name)) {
                    return PlainText.of(value.getValue());
                }
            }
        }
        return "";
    }

    private void checkFields() {
        Input unseen = unseen();
        if (unseen != null) {
            throw unseen.notFoundIn(file.name(), seen);
        }
    }

    private @Nullable Input unseen() {
        return fields.stream()
                .filter(field -> field.required() && field.names().stream().noneMatch(seen::contains))
                .findFirst()
                .orElse(null);
    }

    @Override
    public @Nullable Flaw flaw() {
        return row.values() == null ? Flaw.NO_FIT : null;
    }

    @Override
    public String name(int field) {
        return fields.get(field).name();
    }

    @Override
    public long line() {
        return row.line();
    }

    @Override
    public String place() {
        return file.name() + ":" + line();
    }

    @Override
    public String raw() {
        return row.raw();
    }

    @Override
    public List<String> cells() {
        return List.copyOf(Objects.requireNonNullElse(row.values(), Map.<String, String>of())
                .values());
    }

    @Override
    public List<String> cellNames() {
        return List.copyOf(Objects.requireNonNullElse(row.values(), Map.<String, String>of())
                .keySet());
    }

    @Override
    public Point point() {
        return Point.LIKELY_DECIMAL;
    }

    /** Of a pipe, it has no rows. */
    @Override
    public Rows ahead() {
        if (!file.canBeReadAgain()) {
            return new JsonMessage(fields);
        }
        RecordRows later = new RecordRows(file, format.apply(new TextInput(file)), format, fields);
        later.checksFields = false;
        while (later.count < count && later.records.next() != null) {
            later.count++;
        }
        return later;
    }

    @Override
    public List<String> notes() {
        return count == 0 ? List.of(file.name() + ": the file holds no events") : List.of();
    }

    @Override
    public void close() {
        records.close();
    }
}
