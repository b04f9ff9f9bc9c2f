package dev.cef.adapters.file.format;

import dev.cef.adapters.file.cell.Rows;
import dev.cef.adapters.file.text.CopiedRows;
import dev.cef.adapters.file.text.Dialect;
import dev.cef.adapters.file.text.TableHeader;
import dev.cef.adapters.file.text.TextFile;
import dev.cef.domain.event.Input;
import dev.cef.domain.fault.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One sheet of an Excel workbook as rows. Sheets are streamed; the workbook's table of texts is held in memory. */
final class SheetRows extends CopiedRows {
    private final TextFile file;
    private final Path path;
    private final SheetLines lines;
    private final SheetSearch.Table table;
    private final List<Input> fields;
    private final Runnable atClose;
    private final int[] columns;
    private final SheetCell[] cells;
    private final List<String> notes = new ArrayList<>();
    private long count;
    private boolean sawUncomputed;

    private SheetRows(
            TextFile file, Path path, SheetLines lines, SheetSearch.Table table, List<Input> fields, Runnable atClose) {
        super(fields.size());
        this.file = file;
        this.path = path;
        this.lines = lines;
        this.table = table;
        this.fields = fields;
        this.atClose = atClose;
        columns = table.header().bind(fields, file.name() + ":" + table.line());
        cells = new SheetCell[fields.size()];
        Arrays.fill(cells, SheetCell.EMPTY);
        lines.start(table.sheet());
        passTo(table.line());
    }

    static Rows open(TextFile file, Path path, List<Input> fields, Dialect dialect, Runnable atClose) {
        SheetLines lines = new SheetLines(file, path);
        try {
            List<SheetSearch.Table> tables = SheetSearch.tables(file, lines, fields, dialect);
            SheetRows rows = new SheetRows(file, path, lines, tables.get(0), fields, atClose);
            if (tables.size() > 1) {
                rows.notes.add(file.name() + ": only the sheet "
                        + Words.quote(tables.get(0).name()) + " was read, though the fields are also in "
                        + Words.list(tables.stream()
                                .skip(1)
                                .map(SheetSearch.Table::name)
                                .toList()) + "; choose with --sheet");
            }
            return rows;
        } catch (RuntimeException e) {
            lines.close();
            throw e;
        }
    }

    @Override
    public boolean next() {
        if (!lines.next()) {
            return false;
        }
        count++;
        for (int field = 0; field < cells.length; field++) {
            cells[field] = lines.cell(columns[field]);
            if (cells[field].kind() == SheetCell.Kind.UNCOMPUTED && !sawUncomputed) {
                sawUncomputed = true;
                notes.add(
                        place() + ": formulas in column " + Words.quote(name(field))
                                + " have no stored value, and were taken as missing; open the workbook in a spreadsheet program, and save it");
            }
        }
        load(field -> cells[field].text());
        return true;
    }

    @Override
    public @Nullable Flaw flaw() {
        return null;
    }

    @Override
    public boolean isNumber(int field) {
        return cells[field].kind() == SheetCell.Kind.NUMBER;
    }

    @Override
    public boolean isTime(int field) {
        return cells[field].kind() == SheetCell.Kind.TIME;
    }

    @Override
    public String name(int field) {
        return columns[field] == TableHeader.ABSENT
                ? fields.get(field).name()
                : table.header().names().get(columns[field]);
    }

    @Override
    public long line() {
        return lines.number();
    }

    @Override
    public String place() {
        return file.name() + ":" + line();
    }

    @Override
    public String raw() {
        return String.join("\t", lines.texts());
    }

    /** A number that is stored as one says nothing of how people wrote theirs, and so is left empty. */
    @Override
    public List<String> cells() {
        return IntStream.range(0, cellNames().size())
                .mapToObj(lines::cell)
                .map(cell -> cell.kind() == SheetCell.Kind.NUMBER ? "" : cell.text())
                .toList();
    }

    @Override
    public List<String> cellNames() {
        return table.header().names();
    }

    @Override
    public Point point() {
        return Point.LIKELY_DECIMAL;
    }

    @Override
    public Rows ahead() {
        SheetRows later = new SheetRows(file, path, new SheetLines(file, path), table, fields, () -> {});
        later.passTo(line());
        return later;
    }

    @Override
    public List<String> notes() {
        return count == 0
                ? Stream.concat(notes.stream(), Stream.of(file.name() + ": the sheet holds no events"))
                        .toList()
                : notes;
    }

    @Override
    public void close() {
        lines.close();
        atClose.run();
    }

    private void passTo(long line) {
        boolean more = true;
        while (more && lines.number() < line) {
            more = lines.next();
        }
    }
}
