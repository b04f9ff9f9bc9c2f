package dev.cef.adapters.file.format;

import dev.cef.adapters.file.text.TextFile;
import dev.cef.adapters.file.text.ZipEntries;
import dev.cef.domain.fault.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** The rows of a workbook's sheets that are not empty, with the library's failures worded for the user. */
final class SheetLines implements AutoCloseable {
    private final TextFile file;
    private final ReadableWorkbook workbook;
    private final SheetCell.Reader cells;
    private Iterator<Row> rows = Collections.emptyIterator();
    private @Nullable Row row;

    SheetLines(TextFile file, Path path) {
        this.file = file;
        try {
            boolean styled = ZipEntries.list(path, file.limits()).stream()
                    .anyMatch(part -> part.name().contains("styles"));
            workbook = new ReadableWorkbook(path.toFile(), new ReadingOptions(styled, true));
        } catch (IOException | RuntimeException e) {
            throw new InputException(
                    file.name() + ": this is no Excel workbook, or a damaged one; save it again as xlsx or as CSV", e);
        }
        cells = new SheetCell.Reader(workbook.isDate1904());
    }

    List<String> sheets() {
        return workbook.getSheets().map(Sheet::getName).toList();
    }

    /** Goes to the start of a sheet, counted from 0. */
    void start(int sheet) {
        row = null;
        try {
            rows = workbook.getSheet(sheet).orElseThrow().openStream().iterator();
        } catch (IOException | RuntimeException e) {
            throw damage(e);
        }
    }

    boolean next() {
        try {
            while (rows.hasNext()) {
                row = rows.next();
                for (int column = 0; column < width(); column++) {
                    if (!cell(column).equals(SheetCell.EMPTY)) {
                        return true;
                    }
                }
            }
            return false;
        } catch (RuntimeException e) {
            throw damage(e);
        }
    }

    /** As the spreadsheet shows it; 0 before the first row. */
    long number() {
        return row == null ? 0 : row.getRowNum();
    }

    SheetCell cell(int column) {
        return row == null || column < 0 || column >= width() ? SheetCell.EMPTY : cells.read(row.getCell(column));
    }

    List<String> texts() {
        return IntStream.range(0, width())
                .mapToObj(column -> cell(column).text())
                .toList();
    }

    @Override
    public void close() {
        try {
            workbook.close();
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    private int width() {
        return row == null ? 0 : row.getCellCount();
    }

    private InputException damage(Exception cause) {
        return new InputException(
                file.name() + ":" + (number() + 1) + ": the sheet is damaged from here on, or uses XML entities, which"
                        + " are not read; save it again as xlsx or as CSV",
                cause);
    }
}
