package dev.cef.adapters.file.text;

import dev.cef.domain.event.Input;
import dev.cef.domain.fault.InputException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the delimiter and the header together: the header is the row that, split by some delimiter, names the fields
 * that the pattern reads. That sees past titles and comments, and past commas in a file of one column.
 */
final class LayoutSearch {
    private static final byte[] DELIMITERS = {',', ';', '\t', '|', Tokenizer.NONE, Tokenizer.SPACES};
    private static final int ROWS = 100;
    private static final int TABLE_ROWS = 3;
    private static final int COMMENT_LINES = 10_000;
    private static final int BYTES = 1 << 20;

    private record Row(List<String> cells, long line, boolean comment, boolean quoted) {}

    private record Candidate(FileLayout layout, int found, boolean complete, boolean comment, boolean fitsNext) {}

    private final String name;
    private final Supplier<Tokenizer> forks;
    private final List<Input> fields;
    private final Map<Byte, List<Row>> samples = new HashMap<>();
    private byte[] delimiters = DELIMITERS;
    private long sepLine;
    private String firstLine = "";

    LayoutSearch(String name, Supplier<Tokenizer> forks, List<Input> fields, @Nullable Byte delimiter) {
        this.name = name;
        this.forks = forks;
        this.fields = fields;
        try (Tokenizer first = forks.get()) {
            firstLine = first.next() ? first.raw().replace("\"", "") : "";
        }
        if (firstLine.length() >= 5
                && firstLine.regionMatches(true, 0, "sep=", 0, 4)
                && firstLine.charAt(4) < 0x80
                && firstLine.substring(5).replace(firstLine.charAt(4), ' ').isBlank()) {
            sepLine = 1;
            delimiters = new byte[] {(byte) firstLine.charAt(4)};
        }
        if (delimiter != null) {
            delimiters = new byte[] {delimiter};
        }
    }

    /**
     * Searches the rows that have come, and waits for more of a live stream only while they could still be titles.
     *
     * @param more waits for more text, and says whether another search could find anything new
     */
    static FileLayout find(Supplier<LayoutSearch> searches, List<String> columns, BooleanSupplier more) {
        while (true) {
            LayoutSearch search = searches.get();
            try {
                FileLayout layout = columns.isEmpty() ? search.withHeader() : search.withColumns(columns);
                boolean settled = columns.isEmpty() || search.plainRows(layout.delimiter()) > 0;
                if (settled || !more.getAsBoolean()) {
                    return layout;
                }
            } catch (InputException e) {
                if (search.sawTable() || !more.getAsBoolean()) {
                    throw e;
                }
            }
        }
    }

    private long plainRows(byte delimiter) {
        return sample(delimiter).stream().filter(row -> !row.comment()).count();
    }

    private boolean sawTable() {
        byte delimiter = likeliestDelimiter();
        int width = usualWidth(delimiter);
        long alike = sample(delimiter).stream()
                .filter(row -> !row.comment() && row.cells().size() == width)
                .count();
        return plainRows(delimiter) >= ROWS || (width > 1 && delimiter != Tokenizer.SPACES && alike >= TABLE_ROWS);
    }

    /** For a file without a header: the delimiter that gives most rows as many cells as there are names. */
    FileLayout withColumns(List<String> columns) {
        TableHeader header = new TableHeader(columns);
        byte best = columns.size() == 1 && delimiters.length > 1 ? Tokenizer.NONE : likeliestDelimiter();
        long most = 0;
        for (byte delimiter : columns.size() == 1 ? new byte[0] : delimiters) {
            long fitting = sample(delimiter).stream()
                    .filter(row -> row.cells().size() == columns.size())
                    .count();
            if (fitting > most && (delimiter != Tokenizer.SPACES || usualWidth(best) <= 1)) {
                most = fitting;
                best = delimiter;
            }
        }
        for (Input field : fields) {
            if (!header.hasRequired(List.of(field))) {
                throw field.notFoundIn("--columns", columns);
            }
        }
        return new FileLayout(best, header, sepLine, widest(best));
    }

    FileLayout withHeader() {
        if (sample(delimiters[0]).isEmpty()) {
            throw new InputException(name + ": the file is empty; it needs at least a header, or --columns");
        }
        Candidate best = null;
        for (byte delimiter : delimiters) {
            // Any title splits at its spaces, so they are the last resort.
            if (delimiter == Tokenizer.SPACES && best != null && best.complete()) {
                break;
            }
            List<Row> rows = sample(delimiter);
            for (int index = 0; index < rows.size(); index++) {
                Candidate candidate = candidate(delimiter, rows, index);
                if (candidate != null
                        && index == 0
                        && candidate.complete()
                        && candidate.fitsNext()
                        && candidate.found() > 2
                        && !candidate.comment()) {
                    return candidate.layout();
                } else if (candidate != null && (best == null || beats(candidate, best))) {
                    best = candidate;
                }
            }
        }
        // One name alone may be a word of a title, or a value in a row of data.
        boolean convincing = best != null
                && (best.complete()
                        || best.found() > 1
                        || (best.layout().delimiter() != Tokenizer.SPACES
                                && !looksLikeData(best.layout().header())));
        FileLayout layout = best != null && convincing ? best.layout() : byShape();
        for (Input field : fields) {
            if (!layout.header().hasRequired(List.of(field))) {
                throw notFound(field, layout.header());
            }
        }
        return withRowNames(layout);
    }

    /** R starts each row with its number in quotes, for which the header has no cell. */
    private FileLayout withRowNames(FileLayout layout) {
        List<Row> data = sample(layout.delimiter()).stream()
                .filter(row -> row.line() > layout.line())
                .toList();
        int width = layout.header().width() + 1;
        if (data.isEmpty()
                || !data.stream()
                        .allMatch(row -> row.quoted()
                                && row.cells().size() == width
                                && !row.cells().get(width - 1).isEmpty())
                || data.stream()
                                .map(row -> row.cells().get(0))
                                .filter(cell -> cell.matches("\\d+"))
                                .distinct()
                                .count()
                        < data.size()) {
            return layout;
        }
        List<String> names = new ArrayList<>(layout.header().names());
        names.add(0, "");
        return new FileLayout(layout.delimiter(), new TableHeader(names), layout.line(), width);
    }

    private @Nullable Candidate candidate(byte delimiter, List<Row> rows, int index) {
        Row row = rows.get(index);
        List<String> cells = row.cells();
        if (delimiter == Tokenizer.SPACES && cells.size() > 1 && cells.get(0).equals("#")) {
            cells = cells.subList(1, cells.size());
        }
        TableHeader header = TableHeader.of(cells);
        int found = header.found(fields);
        if (found == 0 || (header.width() == 1 && delimiter != Tokenizer.NONE && delimiters.length > 1)) {
            return null;
        }
        boolean fitsNext =
                index + 1 == rows.size() || rows.get(index + 1).cells().size() == header.width();
        return new Candidate(
                new FileLayout(delimiter, header, row.line(), header.width()),
                found,
                header.hasRequired(fields),
                row.comment(),
                fitsNext);
    }

    /** Of two rows that name as many fields, the earlier is the header, unless it is a remark above the real one. */
    private boolean beats(Candidate one, Candidate other) {
        if (one.complete() != other.complete()) {
            return one.complete();
        } else if (one.found() != other.found()) {
            return one.found() > other.found();
        } else if (one.layout().line() == other.layout().line()) {
            return one.fitsNext() && !other.fitsNext();
        }
        boolean oneIsLater = one.layout().line() > other.layout().line();
        Candidate earlier = oneIsLater ? other : one;
        Candidate later = oneIsLater ? one : other;
        byte delimiter = later.layout().delimiter();
        int width = later.layout().header().width();
        boolean afterComments = sample(delimiter).stream()
                .allMatch(row -> row.comment() || row.line() >= later.layout().line());
        boolean startsWiderTable = width > earlier.layout().header().width()
                && later.fitsNext()
                && delimiter != Tokenizer.SPACES
                && sample(delimiter).stream()
                                .filter(row -> row.line() > earlier.layout().line()
                                        && row.line() < later.layout().line())
                                .count()
                        < ROWS / 4
                && usualWidth(delimiter) == width;
        return oneIsLater == (afterComments || startsWiderTable);
    }

    private static boolean looksLikeData(TableHeader header) {
        return header.names().stream().anyMatch(cell -> cell.matches("[-+]?[0-9][-0-9.,:/ TZ+eE]*"));
    }

    /** Spreadsheets pad a title with empty cells to the table's width. */
    private static boolean isPaddedTitle(Row row) {
        return row.cells().size() > 1 && row.cells().stream().skip(1).allMatch(String::isEmpty);
    }

    /** Where no row names a field: the first row that is as wide as most, and no title. */
    private FileLayout byShape() {
        byte delimiter = likeliestDelimiter();
        int width = usualWidth(delimiter);
        List<Row> rows = sample(delimiter);
        FileLayout top = new FileLayout(
                delimiter, TableHeader.of(rows.get(0).cells()), rows.get(0).line(), width);
        if (!withRowNames(top).equals(top)) {
            return top;
        }
        Row first = rows.stream()
                .filter(row -> row.cells().size() >= width && !(row.comment() && width == 1))
                .min(Comparator.comparing(LayoutSearch::isPaddedTitle).thenComparingLong(Row::line))
                .orElse(rows.get(0));
        return new FileLayout(delimiter, TableHeader.of(first.cells()), first.line(), width);
    }

    private byte likeliestDelimiter() {
        byte best = delimiters.length == 1 ? delimiters[0] : Tokenizer.NONE;
        long most = 0;
        for (byte delimiter : delimiters) {
            int width = usualWidth(delimiter);
            List<Row> rows = sample(delimiter);
            long fitting =
                    rows.stream().filter(row -> row.cells().size() == width).count();
            boolean allowed = delimiter != Tokenizer.SPACES || (most == 0 && fitting == rows.size());
            // Decimal commas split rows evenly too, so a comma loses a tie.
            if (width > 1 && allowed && (fitting > most || (fitting == most && best == ','))) {
                most = fitting;
                best = delimiter;
            }
        }
        return best;
    }

    private int usualWidth(byte delimiter) {
        Map<Integer, Integer> counts = new HashMap<>();
        int usual = 0;
        for (Row row : sample(delimiter)) {
            if (!row.comment() && counts.merge(row.cells().size(), 1, Integer::sum) >= counts.getOrDefault(usual, 0)) {
                usual = row.cells().size();
            }
        }
        return usual;
    }

    private int widest(byte delimiter) {
        return sample(delimiter).stream()
                .mapToInt(row -> row.cells().size())
                .max()
                .orElse(0);
    }

    private InputException notFound(Input field, TableHeader header) {
        String start = firstLine.strip();
        if (start.startsWith("{") || start.matches("\\[.*\\]") || start.equals("[")) {
            return new InputException(name
                    + ": this looks like JSON, but starts with no object; write each event as {\"name\": value, ...}");
        } else if (start.startsWith("<?xml")
                || start.regionMatches(true, 0, "<!doctype", 0, 9)
                || start.startsWith("<html")) {
            return new InputException(name + ": this is XML or a web page, not delimited text; export it as CSV");
        }
        InputException error = field.notFoundIn(
                name, header.names().stream().filter(cell -> !cell.isEmpty()).toList());
        String hint = "";
        if (header.found(fields) == 0 && looksLikeData(header)) {
            hint = "the first row of " + name
                    + " looks like data; if the file has no header, name its columns with --columns a,b,...";
        } else if (header.names().stream().anyMatch(cell -> cell.chars().anyMatch(c -> c >= 0x80))
                && field.name().chars().anyMatch(c -> c >= 0x80)) {
            hint = "if these names look garbled, name the file's encoding with --encoding";
        } else if (header.width() == 1
                && header.names().get(0).length() > field.name().length()) {
            hint = "if " + name + " has more than one column, name what parts them with --delimiter";
        }
        return hint.isEmpty() ? error : new InputException(error.getMessage() + "\n" + hint);
    }

    /** The first rows that are not empty. */
    private List<Row> sample(byte delimiter) {
        return samples.computeIfAbsent(delimiter, unused -> {
            List<Row> rows = new ArrayList<>();
            try (Tokenizer tokens = forks.get()) {
                tokens.setDelimiter(delimiter);
                int plain = 0;
                long bytes = 0;
                while (plain < ROWS && rows.size() < COMMENT_LINES && (bytes < BYTES || plain < 2) && tokens.next()) {
                    List<String> cells = TableHeader.cells(tokens);
                    if (tokens.line() > sepLine && !String.join("", cells).isEmpty()) {
                        rows.add(new Row(cells, tokens.line(), tokens.firstByte() == '#', tokens.firstByte() == '"'));
                        plain += tokens.firstByte() == '#' ? 0 : 1;
                        bytes += tokens.end(tokens.count() - 1) - tokens.start(0);
                    }
                }
            }
            return rows;
        });
    }
}
