package dev.cef.plugins.maritime;

import java.util.ArrayList;
import java.util.List;

/** Looks a port up in the user's table: delimited text with a header, and columns for name, longitude and latitude. */
final class PortTable {
    private static final List<String> NAME = List.of("name", "portname", "mainportname", "port", "harbour", "harbor");
    private static final List<String> LON = List.of("lon", "longitude", "lng", "long", "x");
    private static final List<String> LAT = List.of("lat", "latitude", "y");

    /** Titles and notes may stand above the header. */
    private static final int LAST_HEADER_ROW = 20;

    private record Row(int line, List<String> cells) {
        String cell(int column) {
            return column < cells.size() ? cells.get(column) : "";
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

    private final String text;
    private final char delimiter;
    private int at;
    private int line = 1;

    private PortTable(String text, char delimiter) {
        this.text = text;
        this.delimiter = delimiter;
    }

    static Position find(String name, String table) {
        String text = table.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
        List<PortTable> readers = ",;\t|"
                .chars()
                .mapToObj(delimiter -> new PortTable(text, (char) delimiter))
                .toList();
        for (int row = 0; row < LAST_HEADER_ROW; row++) {
            for (PortTable reader : readers) {
                Row header = reader.row();
                if (header.column(NAME) >= 0 && header.column(LON) >= 0 && header.column(LAT) >= 0) {
                    return reader.find(name, header);
                }
            }
        }
        throw new IllegalArgumentException("the table needs a header line with the columns 'name', 'lon' and 'lat'"
                + " (or 'port', 'longitude' and 'latitude'), with commas, semicolons, tabs or bars between them");
    }

    private Position find(String name, Row header) {
        int column = header.column(NAME);
        List<String> names = new ArrayList<>();
        List<Row> found = new ArrayList<>();
        while (at < text.length()) {
            Row row = row();
            if (!row.cell(column).isEmpty()) {
                names.add(row.cell(column));
                if (PlaceNames.same(row.cell(column), name)) {
                    found.add(row);
                }
            }
        }
        if (found.isEmpty()) {
            throw PlaceNames.unknown("port", name, names);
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
        if (row.cells().stream().skip(header.cells().size()).anyMatch(cell -> !cell.isEmpty())) {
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

    private Row row() {
        while (text.startsWith("\n", at)) {
            at++;
            line++;
        }
        int first = line;
        List<String> cells = new ArrayList<>();
        do {
            cells.add(cell());
        } while (at < text.length() && text.charAt(at++) == delimiter);
        line++;
        return new Row(first, cells);
    }

    private String cell() {
        while (text.startsWith(" ", at)) {
            at++;
        }
        StringBuilder cell = new StringBuilder();
        while (text.startsWith("\"", at)) {
            int end = text.indexOf('"', at + 1);
            if (end < 0) {
                throw new IllegalArgumentException(
                        "a quote on line " + line + " of the table is never closed; close it");
            }
            String part = text.substring(at + 1, end);
            line += (int) part.chars().filter(c -> c == '\n').count();
            at = end + 1;
            cell.append(part).append(text.startsWith("\"", at) ? "\"" : "");
        }
        while (at < text.length() && text.charAt(at) != delimiter && text.charAt(at) != '\n') {
            cell.append(text.charAt(at++));
        }
        return cell.toString().strip();
    }
}
