package dev.cef.adapters.file.format;

import dev.cef.adapters.file.text.TextFile;
import dev.cef.adapters.file.text.ZipEntries;
import dev.cef.domain.fault.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;

/** Reads a workbook's parts once before the library does, which checks no checksum and makes room for any column that a cell names. */
final class WorkbookCheck {
    /** A sheet's last column is XFD. */
    private static final int COLUMN_LETTERS = 3;

    private static final String CELL = "<c r=\"";

    private WorkbookCheck() {}

    static void check(TextFile file, Path workbook, List<ZipEntries.Member> members) {
        for (ZipEntries.Member member : members) {
            if (member.name().endsWith(".xml")) {
                try (InputStream in = ZipEntries.open(workbook, member)) {
                    if (hasCellBeyondLastColumn(in)) {
                        throw new InputException(
                                file.name() + ": a cell lies beyond a sheet's last column; save the workbook again");
                    }
                } catch (IOException e) {
                    throw file.failure(e);
                }
            }
        }
    }

    private static boolean hasCellBeyondLastColumn(InputStream in) throws IOException {
        byte[] bytes = new byte[1 << 16];
        int matched = 0;
        for (int count = in.read(bytes); count >= 0; count = in.read(bytes)) {
            for (int at = 0; at < count; at++) {
                boolean goesOn = matched < CELL.length() ? bytes[at] == CELL.charAt(matched) : bytes[at] >= 'A';
                matched = goesOn ? matched + 1 : bytes[at] == '<' ? 1 : 0;
                if (matched > CELL.length() + COLUMN_LETTERS) {
                    return true;
                }
            }
        }
        return false;
    }
}
