package dev.cef.adapters.file.format;

import dev.cef.adapters.file.text.Dialect;
import dev.cef.adapters.file.text.TableHeader;
import dev.cef.adapters.file.text.TextFile;
import dev.cef.domain.event.Input;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the sheet that has the events, and its header. */
final class SheetSearch {
    private static final int HEADER_ROWS = 100;

    /** {@code line} is the header's row, or 0 where {@code --columns} gave the names. */
    record Table(int sheet, String name, TableHeader header, long line) {}

    private SheetSearch() {}

    /** Every table that has the fields, the one to read first. */
    static List<Table> tables(TextFile file, SheetLines lines, List<Input> fields, Dialect dialect) {
        List<String> names = lines.sheets();
        List<Table> all = sheets(file, names, dialect.sheet())
                .mapToObj(sheet -> table(lines, sheet, names.get(sheet), fields, dialect.columns()))
                .filter(Objects::nonNull)
                .toList();
        List<Table> fitting =
                all.stream().filter(table -> table.header().hasRequired(fields)).toList();
        if (!fitting.isEmpty()) {
            return fitting;
        }
        Table nearest = all.stream()
                .max(Comparator.comparingInt(table -> table.header().found(fields)))
                .orElseThrow(() -> new InputException(file.name() + ": the sheet is empty; it needs at least a header"
                        + (names.size() > 1 ? ", or give --sheet: there are " + Words.list(names) : "")));
        Input lacking = fields.stream()
                .filter(field -> !nearest.header().hasRequired(List.of(field)))
                .findFirst()
                .orElseThrow();
        throw lacking.notFoundIn(
                "the sheet " + Words.quote(nearest.name()) + " of " + file.name(),
                nearest.header().names().stream()
                        .filter(name -> !name.isEmpty())
                        .toList());
    }

    private static IntStream sheets(TextFile file, List<String> names, @Nullable String asked) {
        if (asked == null) {
            return IntStream.range(0, names.size());
        }
        int sheet = IntStream.range(0, names.size())
                .filter(index -> names.get(index).equalsIgnoreCase(asked))
                .findFirst()
                .orElse(asked.matches("\\d{1,4}") ? Integer.parseInt(asked) - 1 : -1);
        if (sheet < 0 || sheet >= names.size()) {
            throw new InputException("--sheet: there is no sheet " + Words.quote(asked) + "; "
                    + Words.guess(asked, names) + file.name() + " has " + Words.list(names));
        }
        return IntStream.of(sheet);
    }

    /** The header is the first row that names most fields; where none names any, the first that has most texts. */
    private static @Nullable Table table(
            SheetLines lines, int sheet, String name, List<Input> fields, List<String> columns) {
        lines.start(sheet);
        Table best = null;
        long bestScore = -1;
        for (int row = 0; row < HEADER_ROWS && lines.next(); row++) {
            if (!columns.isEmpty()) {
                return new Table(sheet, name, new TableHeader(columns), 0);
            }
            TableHeader header = new TableHeader(lines.texts());
            long texts = header.names().stream().filter(cell -> !cell.isEmpty()).count();
            long score = ((long) header.found(fields) << Integer.SIZE) + texts;
            if (score > bestScore
                    && (best == null
                            || header.found(fields) > 0
                            || isAllText(lines, header.names().size()))) {
                best = new Table(sheet, name, header, lines.number());
                bestScore = score;
            }
        }
        return best;
    }

    private static boolean isAllText(SheetLines lines, int width) {
        return IntStream.range(0, width).allMatch(column -> lines.cell(column).kind() == SheetCell.Kind.TEXT);
    }
}
