package dev.cef.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes one table of texts in each format that can hold any table. */
final class Tables {
    private static final String SCHEMAS = "http://schemas.openxmlformats.org/";

    private Tables() {}

    /** The columns are id, time, x and s. An empty text is a missing value. */
    static Map<String, byte[]> inEachFormat(List<String> names, List<List<String>> rows, Path folder)
            throws IOException {
        Function<List<String>, String> object =
                row -> cells(row, (column, cell) -> "\"" + names.get(column) + "\":\"" + cell + "\"", ",");
        Map<String, String> texts = new LinkedHashMap<>();
        texts.put("csv", String.join(",", names) + "\n" + lines(rows, row -> String.join(",", row), "\n"));
        texts.put("jsonl", lines(rows, row -> "{" + object.apply(row) + "}", "\n"));
        texts.put(
                "wrapped", "{\"count\":1,\"data\":[" + lines(rows, row -> "{" + object.apply(row) + "}", ",\n") + "]}");
        texts.put("lines", lines(rows, row -> String.join("~", row), "\r\n"));
        texts.put(
                "xes",
                "<log><trace>"
                        + lines(
                                rows,
                                row -> "<event>"
                                        + cells(
                                                row,
                                                (column, cell) -> "<string key=\"" + names.get(column) + "\" value=\""
                                                        + xml(cell) + "\"/>",
                                                "")
                                        + "</event>",
                                "\n")
                        + "</trace></log>");
        Map<String, byte[]> forms = new LinkedHashMap<>();
        texts.forEach((format, text) -> forms.put(format, text.getBytes(UTF_8)));
        List<List<String>> sheet =
                Stream.concat(Stream.of(names), rows.stream()).toList();
        forms.put(
                "xlsx",
                workbook(
                        "",
                        IntStream.range(0, sheet.size())
                                .mapToObj(row -> sheetRow(row + 1, sheet.get(row)))
                                .collect(Collectors.joining())));
        forms.put("parquet", parquet(forms.get("csv"), folder));
        return forms;
    }

    /** As records of a pattern that keeps every row, whose measures the columns are then renamed from. */
    private static byte[] parquet(byte[] csv, Path folder) throws IOException {
        Path keepAll = Cef.write(
                folder,
                "keep.yaml",
                "version: 2\ndefine: {a: true}\npattern: a\nmeasures: {i: lower(a.id), t: lower(a.time), x: a.x + 0, s: lower(a.s)}\n");
        String file = new String(
                Cef.bytes("detect", keepAll, Files.write(folder.resolve("keep.csv"), csv), "--format=parquet"),
                StandardCharsets.ISO_8859_1);
        // Spaces around a name are dropped, so names of the same length leave the footer whole.
        return file.replace("measures.i", "id        ")
                .replace("measures.t", "time      ")
                .replace("measures.x", "x         ")
                .replace("measures.s", "s         ")
                .getBytes(StandardCharsets.ISO_8859_1);
    }

    static byte[] workbook(String prologue, String rows) throws IOException {
        String kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.";
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                        "<Types><Override PartName=\"/xl/workbook.xml\" ContentType=\"" + kind
                                + "sheet.main+xml\"/></Types>",
                "xl/workbook.xml",
                        "<workbook xmlns:r=\"" + SCHEMAS
                                + "officeDocument/2006/relationships\"><sheets><sheet name=\"S\" sheetId=\"1\" r:id=\"a\"/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                        "<Relationships><Relationship Id=\"a\" Target=\"worksheets/sheet1.xml\"/></Relationships>",
                "xl/worksheets/sheet1.xml", prologue + "<worksheet><sheetData>" + rows + "</sheetData></worksheet>");
        return zip(parts.entrySet().stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, part -> part.getValue().getBytes(UTF_8))));
    }

    static byte[] zip(Map<String, byte[]> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(entry.getValue());
            }
        }
        return bytes.toByteArray();
    }

    private static String sheetRow(int number, List<String> row) {
        return "<row r=\"" + number + "\">"
                + cells(
                        row,
                        (column, cell) -> "<c r=\"" + (char) ('A' + column) + number + "\""
                                + (cell.matches("[-\\d.]+")
                                        ? "><v>" + cell + "</v>"
                                        : " t=\"inlineStr\"><is><t>" + xml(cell) + "</t></is>")
                                + "</c>",
                        "")
                + "</row>";
    }

    private static String cells(List<String> row, BiFunction<Integer, String, String> cell, String between) {
        return IntStream.range(0, row.size())
                .filter(column -> !row.get(column).isEmpty())
                .mapToObj(column -> cell.apply(column, row.get(column)))
                .collect(Collectors.joining(between));
    }

    private static String lines(List<List<String>> rows, Function<List<String>, String> line, String between) {
        return rows.stream().map(line).collect(Collectors.joining(between));
    }

    private static String xml(String text) {
        return text.replace("&", "&amp;");
    }
}
