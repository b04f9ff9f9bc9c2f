package dev.cef.benchmarks;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;

/** FastCSV with its defaults, reading the payments and doing nothing with them. */
record FastCsvAlone(Inputs.Cards input) implements Work {
    @Override
    public void check() throws IOException {
        long rows = lap();
        if (rows != input.rows()) {
            throw new IllegalStateException("read " + rows + " rows of " + input.rows());
        }
    }

    @Override
    public long lap() throws IOException {
        long[] lines = {0};
        try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(input.file())) {
            reader.forEach(row -> lines[0]++);
        }
        return lines[0] - 1;
    }
}
