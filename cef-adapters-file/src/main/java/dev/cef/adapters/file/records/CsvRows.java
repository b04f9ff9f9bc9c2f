package dev.cef.adapters.file.records;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;

/** Writes a generator's events as CSV. */
public final class CsvRows {
    private CsvRows() {}

    /** Flushes the stream, and leaves it open. */
    public static void write(List<String> columns, Consumer<Consumer<List<String>>> rows, OutputStream out) {
        CsvWriter csv = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .bufferSize(1 << 16)
                .build(out, StandardCharsets.UTF_8);
        csv.writeRecord(columns);
        rows.accept(csv::writeRecord);
        try {
            csv.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
