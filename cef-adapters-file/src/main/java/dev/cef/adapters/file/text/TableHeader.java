package dev.cef.adapters.file.text;

import dev.cef.adapters.file.cell.PlainText;
import dev.cef.domain.event.Input;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import java.util.ArrayList;
import java.util.List;

/** The names of a table's columns, and which of them a field means. */
public record TableHeader(List<String> names) {
    public static final int ABSENT = -1;

    /** From a row's cells. The first may start with a comment sign. */
    static TableHeader of(List<String> cells) {
        List<String> names = new ArrayList<>(cells);
        String first = names.get(0);
        // After a comment sign or a joined file's byte-order mark, the tokenizer took quotes for plain characters.
        String bare = first.startsWith("#") ? first.substring(1).strip() : first;
        if (bare.length() > 2 && bare.startsWith("\"") && bare.endsWith("\"")) {
            bare = bare.substring(1, bare.length() - 1);
        }
        names.set(0, bare.isEmpty() ? first : bare);
        return new TableHeader(names);
    }

    static List<String> cells(Tokenizer row) {
        List<String> cells = new ArrayList<>(row.count());
        for (int cell = 0; cell < row.count(); cell++) {
            cells.add(Decoding.cell(row.bytes(), row.start(cell), row.end(cell)));
        }
        return cells;
    }

    int width() {
        return names.size();
    }

    /** How many of the fields have a column. */
    public int found(List<Input> fields) {
        int found = 0;
        for (Input field : fields) {
            found += matches(field).isEmpty() ? 0 : 1;
        }
        return found;
    }

    public boolean hasRequired(List<Input> fields) {
        for (Input field : fields) {
            if (field.required() && matches(field).isEmpty()) {
                return false;
            }
        }
        return true;
    }

    /** Each field's column, or {@link #ABSENT}. */
    public int[] bind(List<Input> fields, String place) {
        int[] columns = new int[fields.size()];
        for (int field = 0; field < columns.length; field++) {
            List<Integer> matches = matches(fields.get(field));
            if (matches.size() > 1) {
                throw new InputException(place + ": columns " + (matches.get(0) + 1) + " and " + (matches.get(1) + 1)
                        + " are both named " + Words.quote(names.get(matches.get(0)))
                        + ", which the pattern reads; rename one of them");
            }
            columns[field] = matches.isEmpty() ? ABSENT : matches.get(0);
        }
        return columns;
    }

    boolean has(String name) {
        return !matches(name).isEmpty();
    }

    private List<Integer> matches(Input field) {
        for (String name : field.names()) {
            List<Integer> matches = matches(name);
            if (!matches.isEmpty()) {
                return matches;
            }
        }
        return List.of();
    }

    private List<Integer> matches(String written) {
        String name = written.strip();
        if (name.chars().anyMatch(c -> c >= 0x80)) {
            name = PlainText.composed(name);
        }
        List<Integer> matches = new ArrayList<>();
        for (int column = 0; column < names.size(); column++) {
            if (names.get(column).equalsIgnoreCase(name)) {
                matches.add(column);
            }
        }
        if (matches.isEmpty()
                && name.startsWith("#")
                && names.get(0).equalsIgnoreCase(name.substring(1).strip())) {
            matches.add(0);
        }
        return matches;
    }
}
