package dev.cef.adapters.file.format;

import dev.cef.adapters.file.cell.Rows;
import dev.cef.adapters.file.parquet.ParquetRows;
import dev.cef.adapters.file.text.Dialect;
import dev.cef.adapters.file.text.TextFile;
import dev.cef.adapters.file.text.TextFormats;
import dev.cef.adapters.file.text.ZipEntries;
import dev.cef.domain.event.Input;
import dev.cef.domain.fault.InputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The one way in to every format: it opens a file as rows, by what the file holds. */
public final class Formats {
    /** Archives may lie so deep within each other. */
    private static final int DEEPEST = 3;

    private static final String SYSTEM_FILES = "(?is)(.*/)?(__MACOSX/.*|\\.[^/]*|Thumbs\\.db)";
    private static final String DOCUMENTS =
            "(?is)(.*/)?((readme|licen[sc]e|notice)(\\.\\w+)?|.*\\.(md|pdf|docx?|html?|png|jpe?g))";

    private Formats() {}

    /** The entries of a zip archive, or else the file itself. {@code notes} hears of entries that are passed over. */
    public static List<TextFile> filesIn(TextFile file, Consumer<String> notes) {
        TextFile.Glance glance = file.canBeReadAgain() ? file.glance() : null;
        if (glance == null || glance.content() != TextFile.Content.ZIP || !glance.inPlace()) {
            return List.of(file);
        }
        List<ZipEntries.Member> all = members(file, file.path());
        return isWorkbook(file, all)
                ? List.of(file)
                : eventFiles(file, all, notes).stream().map(file::within).toList();
    }

    public static Rows open(TextFile file, List<Input> fields, Dialect dialect) {
        return open(file, fields, dialect, 0);
    }

    /** The names of the fields, from the start of a file. The header is the row that names the known ones. */
    public static List<String> names(TextFile file, List<Input> known, Dialect dialect) {
        TextFile.Glance glance = file.glance();
        if (glance.content() == TextFile.Content.TEXT) {
            return TextFormats.names(glance.file(), known, dialect);
        }
        try (Rows rows = open(glance.file(), known, dialect)) {
            return rows.cellNames();
        }
    }

    private static Rows open(TextFile given, List<Input> fields, Dialect dialect, int depth) {
        TextFile.Glance glance = given.glance();
        TextFile file = glance.file();
        if (glance.content() == TextFile.Content.TEXT) {
            return TextFormats.open(file, fields, dialect);
        }
        LocalCopy copy = new LocalCopy(glance);
        try {
            if (glance.content() == TextFile.Content.PARQUET) {
                return ParquetRows.open(file, copy.path(), fields, copy::close);
            }
            List<ZipEntries.Member> all = members(file, copy.path());
            if (isWorkbook(file, all)) {
                WorkbookCheck.check(file, copy.path(), all);
                return SheetRows.open(file, copy.path(), fields, dialect, copy::close);
            }
            List<ZipEntries.Member> inner = eventFiles(file, all, note -> {});
            if (inner.size() > 1 || depth == DEEPEST) {
                throw new InputException(
                        file.name() + ": this zip archive of several files is in a pipe or in another packed file;"
                                + " save it as a file of its own");
            }
            return open(file.within(inner.get(0)).from(copy.entry(inner.get(0)), null), fields, dialect, depth + 1);
        } catch (RuntimeException e) {
            copy.close();
            throw e;
        }
    }

    private static List<ZipEntries.Member> members(TextFile file, Path archive) {
        try {
            return ZipEntries.list(archive, file.limits());
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    /** Other documents that are zip archives are refused by name. */
    private static boolean isWorkbook(TextFile file, List<ZipEntries.Member> members) {
        List<String> names = members.stream().map(ZipEntries.Member::name).toList();
        if (names.contains("xl/workbook.bin") || (names.contains("mimetype") && names.contains("content.xml"))) {
            throw new InputException(file.name()
                    + ": this is an OpenDocument or binary Excel (xlsb) spreadsheet; save it as xlsx or as CSV");
        }
        return names.contains("[Content_Types].xml");
    }

    private static List<ZipEntries.Member> eventFiles(
            TextFile file, List<ZipEntries.Member> all, Consumer<String> notes) {
        List<ZipEntries.Member> kept = new ArrayList<>();
        for (ZipEntries.Member member : all) {
            if (member.name().matches(DOCUMENTS) && !member.name().matches(SYSTEM_FILES)) {
                notes.accept(file.within(member).name() + " was passed over, as a document");
            } else if (!member.name().matches(SYSTEM_FILES)) {
                kept.add(member);
            }
        }
        if (kept.isEmpty()) {
            throw new InputException(
                    file.name() + ": this zip archive holds no file of events; check that it is the right one");
        }
        return kept;
    }
}
