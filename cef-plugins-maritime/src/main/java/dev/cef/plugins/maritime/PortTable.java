package dev.cef.plugins.maritime;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Looks a port up in the user's table: delimited text with a header, and columns for name, longitude and latitude. */
final class PortTable {
    private static final List<String> NAME = List.of("name", "portname", "mainportname", "port", "harbour", "harbor");
    private static final List<String> LON = List.of("lon", "longitude", "lng", "long", "x");
    private static final List<String> LAT = List.of("lat", "latitude", "y");

    /** Titles and notes may stand above the header. */
    private static final int LAST_HEADER_ROW = 20;

    private record Row(long line, List<String> cells) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column).strip() : "";
        }

        int column(List<String> names) {
            List<String> headers = cells.stream().map(PlaceNames::bare).toList();
            return names.stream()
                    .mapToInt(headers::indexOf)
                    .filter(i -> i >= 0)
                    .findFirst()
                    .orElse(-1);
        }
    }

    private final List<Row> rows = new ArrayList<>();
    /** Why reading stopped before the end of the table, if it did. */
    private @Nullable CsvParseException fault;

    @SuppressWarnings("removal") // FastCSV has no other way to read a cell such as: "Old" harbour.
    private PortTable(String text, char delimiter) {
        CsvReader.CsvReaderBuilder csv = CsvReader.builder()
                .fieldSeparator(delimiter)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(false);
        // FastCSV allows spaces around quotes, or text after them, but not both at once.
        read(csv.trimWhitespacesAroundQuotes(true).ofCsvRecord(text));
        if (fault != null) {
            read(csv.trimWhitespacesAroundQuotes(false)
                    .allowExtraCharsAfterClosingQuote(true)
                    .ofCsvRecord(text));
        }
    }

    private void read(Iterable<CsvRecord> records) {
        rows.clear();
        fault = null;
        try {
            for (CsvRecord next : records) {
                rows.add(new Row(next.getStartingLineNumber(), next.getFields()));
            }
        } catch (CsvParseException e) {
            fault = e;
        }
    }

    static Position find(String name, String table) {
        String text = table.replace("\uFEFF", "");
        CsvParseException fault = null;
        for (char delimiter : ",;\t|".toCharArray()) {
            PortTable ports = new PortTable(text, delimiter);
            fault = fault == null ? ports.fault : fault;
            for (Row header : ports.rows.subList(0, Math.min(LAST_HEADER_ROW, ports.rows.size()))) {
                if (header.column(NAME) >= 0 && header.column(LON) >= 0 && header.column(LAT) >= 0) {
                    refuseUnclosedQuote(ports.fault);
                    return ports.find(name, header);
                }
            }
        }
        refuseUnclosedQuote(fault);
        throw new IllegalArgumentException("the table needs a header line with the columns 'name', 'lon' and 'lat'"
                + " (or 'port', 'longitude' and 'latitude'), with commas, semicolons, tabs or bars between them");
    }

    /** FastCSV gives the line only in its message. */
    private static void refuseUnclosedQuote(@Nullable CsvParseException fault) {
        if (fault != null) {
            String line = String.valueOf(fault.getMessage()).replaceFirst(".*line (\\d+).*", "$1");
            throw new IllegalArgumentException(
                    "a quote on line " + line + " of the table is never closed; close it", fault);
        }
    }

    private Position find(String name, Row header) {
        int column = header.column(NAME);
        List<Row> ports = rows.stream()
                .filter(row -> row.line() > header.line() && !row.cell(column).isEmpty())
                .toList();
        List<Row> found = ports.stream()
                .filter(row -> PlaceNames.same(row.cell(column), name))
                .toList();
        if (found.isEmpty()) {
            throw PlaceNames.unknown(
                    "port", name, ports.stream().map(row -> row.cell(column)).toList());
        }
        Position first = position(found.get(0), header);
        for (Row other : found) {
            if (!position(other, header).equals(first)) {
                throw new IllegalArgumentException(
                        "the table has '" + name + "' on line " + found.get(0).line() + " and on line " + other.line()
                                + "; rename one, or give the port's longitude and latitude instead");
            }
        }
        return first;
    }

    private static Position position(Row row, Row header) {
        if (row.cells().stream().skip(header.cells().size()).anyMatch(cell -> !cell.isBlank())) {
            throw new IllegalArgumentException(
                    "line " + row.line()
                            + " of the table has more cells than the header; put quotes around a value with the delimiter in it");
        }
        String lon = row.cell(header.column(LON));
        String lat = row.cell(header.column(LAT));
        if (!Position.exists(degrees(lon), degrees(lat))) {
            throw new IllegalArgumentException("line " + row.line() + " of the table has the longitude '" + lon
                    + "' and the latitude '" + lat + "'; write decimal degrees, from -180 to 180 and from -90 to 90");
        }
        return new Position(degrees(lon), degrees(lat));
    }

    private static double degrees(String cell) {
        String number = PlaceNames.plain(cell).replace(',', '.').replace('\u2212', '-');
        return number.matches("[-+]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d+)?")
                ? Double.parseDouble(number)
                : Double.NaN;
    }
}
