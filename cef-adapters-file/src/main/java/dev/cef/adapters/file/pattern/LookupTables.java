package dev.cef.adapters.file.pattern;

import static java.util.Objects.requireNonNull;

import dev.cef.adapters.file.cell.NumberColumn;
import dev.cef.adapters.file.cell.Rows;
import dev.cef.adapters.file.cell.TextCache;
import dev.cef.adapters.file.cell.TextCells;
import dev.cef.adapters.file.format.Formats;
import dev.cef.adapters.file.text.Dialect;
import dev.cef.adapters.file.text.TextFile;
import dev.cef.domain.event.Input;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.condition.FieldNames;
import dev.cef.domain.language.syntax.Lookup;
import dev.cef.domain.port.CellFormat;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads the table of a {@code lookup} by the rules of event files. A bad row is an error here, since every event may rest on it. */
enum LookupTables implements Lookup.Reader {
    READER;

    @Override
    public Map<String, Map<String, Lookup.Cell>> columns(Lookup lookup, String content, Limits limits) {
        Input on = new Input(List.of(FieldNames.bare(lookup.on().value())), Input.Kind.TEXT, true, lookup.on());
        Dialect dialect = Dialect.unknown(limits);
        List<Input> fields = new ArrayList<>(List.of(on));
        Formats.names(file(lookup, content), List.of(on), dialect).stream()
                .filter(name -> !name.isEmpty() && !name.equalsIgnoreCase(on.name()))
                .forEach(name -> fields.add(new Input(List.of(name), Input.Kind.ANY, false, lookup.file())));
        Map<String, Map<String, Lookup.Cell>> columns = new LinkedHashMap<>();
        fields.stream().skip(1).forEach(field -> columns.put(field.name(), new HashMap<>()));
        try (Rows rows = Formats.open(file(lookup, content), fields, dialect)) {
            TextCache odd = new TextCache(1 << 18);
            List<NumberColumn> numbers = IntStream.range(0, fields.size())
                    .mapToObj(field -> new NumberColumn(rows, field, null, NumberColumn.Manner.NUMBERS, odd))
                    .toList();
            CellFormat.Reader single = new TextCells().reader("", "");
            Set<String> keys = new HashSet<>();
            while (rows.next()) {
                String key = rows.flaw() == null ? rows.text(0) : "";
                if (key.isEmpty() || !keys.add(key)) {
                    throw new InputException(rows.place() + ": "
                            + (key.isEmpty()
                                    ? "this row is broken, or has no " + Words.quote(on.name())
                                    : Words.quote(key) + " has a row already")
                            + "; a table that is looked up has one whole row for each value");
                }
                for (int field = 1; field < fields.size(); field++) {
                    String text = rows.text(field);
                    if (!text.isEmpty()) {
                        double number = numbers.get(field).read();
                        double value = Double.isInfinite(number) ? single.number(text, Input.Kind.TIME) : number;
                        requireNonNull(columns.get(fields.get(field).name()))
                                .put(
                                        key,
                                        new Lookup.Cell(
                                                text,
                                                finite(value),
                                                finite(single.number(text, Input.Kind.FLAG)),
                                                Double.isNaN(number)));
                    }
                }
            }
            if (keys.isEmpty()) {
                throw lookup.file()
                        .error(
                                "this table has no rows, so all its fields would be missing; fill it in, or take out 'lookup'");
            }
        }
        return columns;
    }

    private static double finite(double value) {
        return Double.isInfinite(value) ? Double.NaN : value;
    }

    private static TextFile file(Lookup lookup, String content) {
        return TextFile.of(Path.of(lookup.file().value()), StandardCharsets.UTF_8, Limits.STANDARD)
                .from(new ByteArrayInputStream(content.getBytes(StandardCharsets.UTF_8)), null);
    }
}
