package dev.cef.adapters.file.text;

import dev.cef.adapters.file.cell.RowBlock;
import dev.cef.adapters.file.cell.Rows;
import dev.cef.domain.event.Input;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a delimited file, less its titles, comments, empty rows and repeated headers. */
final class DelimitedRows implements Rows {
    private static final int END_OF_FILE_MARK = 0x1A;

    private final String name;
    private final TextInput feed;
    private final Tokenizer tokens;
    private final FileLayout layout;
    private final List<Input> fields;
    private final int[] starts;
    private final int[] ends;
    private final HeaderNames names = new HeaderNames();
    private TableHeader header;
    private int[] columns = {};
    /** The header's width, or one that no row has if a field lacks its column. */
    private int plainWidth;

    private @Nullable Flaw flaw;
    private @Nullable PlainBlock block;
    private long linesAbove;
    private long comments;
    private long firstComment;
    private long firstOddByte;

    private DelimitedRows(
            String name, TextInput feed, Tokenizer tokens, FileLayout layout, TableHeader header, List<Input> fields) {
        this.name = name;
        this.feed = feed;
        this.tokens = tokens;
        this.layout = layout;
        this.header = header;
        this.fields = fields;
        starts = new int[fields.size()];
        ends = new int[fields.size()];
        adopt(header, layout.line());
    }

    static Rows open(
            TextFile file,
            TextInput feed,
            List<Input> fields,
            List<String> columns,
            @Nullable Byte delimiter,
            Limits limits) {
        Tokenizer tokens = new Tokenizer(feed, file.name(), limits);
        tokens.prime();
        FileLayout layout = LayoutSearch.find(
                () -> new LayoutSearch(file.name(), () -> tokens.fork(feed.arrived()), fields, delimiter),
                columns,
                feed::awaitMore);
        tokens.setDelimiter(layout.delimiter());
        DelimitedRows rows = new DelimitedRows(file.name(), feed, tokens, layout, layout.header(), fields);
        while (tokens.line() < layout.line() && tokens.next()) {
            boolean remark =
                    rows.isEmpty() || tokens.firstByte() == '#' || tokens.raw().contains("sep=");
            rows.linesAbove += tokens.line() < layout.line() && !remark ? 1 : 0;
        }
        return rows;
    }

    @Override
    public boolean next() {
        while (tokens.next()) {
            if (locatePlain()) {
                return true;
            } else if (isData()) {
                locate();
                return true;
            }
        }
        return false;
    }

    @Override
    public RowBlock block(int most) {
        if (block == null) {
            block = new PlainBlock();
        }
        block.find(most);
        return block;
    }

    /** The short way for nearly every row: it has the header's width, no padding, and plainly is data. */
    private boolean locatePlain() {
        byte[] bytes = tokens.bytes();
        if (tokens.count() != plainWidth || tokens.hasOpenQuote()) {
            return false;
        }
        int first = tokens.start(0);
        int length = tokens.end(0) - first;
        if (length == 0 || mayBeOther(bytes[first], length) || isPadded(bytes, first, first + length)) {
            return false;
        }
        for (int field = 0; field < columns.length; field++) {
            int start = tokens.start(columns[field]);
            int end = tokens.end(columns[field]);
            if (start < end && isPadded(bytes, start, end)) {
                return false;
            }
            starts[field] = start;
            ends[field] = end;
        }
        flaw = null;
        return true;
    }

    private boolean mayBeOther(byte first, int length) {
        return names.mayBe(first, length) || mayStartRemark(first);
    }

    private static boolean mayStartRemark(byte first) {
        return first == '#' || first == '`' || first == END_OF_FILE_MARK || first == (byte) 0xEF;
    }

    private static boolean isPadded(byte[] bytes, int start, int end) {
        return isPadding(bytes[start]) || isPadding(bytes[end - 1]);
    }

    private void locate() {
        byte[] bytes = tokens.bytes();
        int count = tokens.count();
        for (int field = 0; field < columns.length; field++) {
            int column = columns[field];
            boolean present = column != TableHeader.ABSENT && column < count;
            int start = present ? trimmedStart(bytes, column) : 0;
            starts[field] = start;
            ends[field] = present ? trimmedEnd(bytes, start, column) : 0;
        }
        flaw = tokens.hasOpenQuote()
                ? Flaw.OPEN_QUOTE
                : count > header.width() && !isEmptyFrom(header.width()) ? Flaw.TOO_MANY_CELLS : null;
    }

    /** The first cell tells of nearly every row, at once, that it is data. */
    private boolean isData() {
        byte[] bytes = tokens.bytes();
        int start = trimmedStart(bytes, 0);
        int end = trimmedEnd(bytes, start, 0);
        if (start == end) {
            // In a file of one column, "" is how writers tell a missing value from an empty line.
            return !isEmpty() ? !takeHeaderWithoutFirstName() : header.width() == 1 && tokens.firstByte() == '"';
        }
        byte first = bytes[start];
        if (mayStartRemark(first)) {
            return !takeHeader() && !takeRemark();
        }
        return !names.mayBe(first, end - start) || !names.has(bytes, start, end) || !takeHeader();
    }

    /** Data frames are saved with a nameless first column. */
    private boolean takeHeaderWithoutFirstName() {
        return header.names().get(0).isEmpty() && takeHeader();
    }

    /** Where files were joined, the header comes again, perhaps with its columns in another order. Gives whether this row was one. */
    private boolean takeHeader() {
        TableHeader again = TableHeader.of(cells());
        if (header.width() == 1) {
            // A lone word may well be a value of a text column.
            boolean mayBeValue = tokens.line() > 1
                    && fields.stream().anyMatch(field -> field.kind().hasTexts());
            return !mayBeValue && header.has(again.names().get(0));
        }
        long known = again.names().stream()
                .filter(cell -> !cell.isEmpty() && names.has(cell))
                .distinct()
                .count();
        if (known < 2 || !again.hasRequired(fields) || 2 * known <= Math.min(again.width(), header.width())) {
            return false;
        }
        adopt(again, tokens.line());
        return true;
    }

    private boolean takeRemark() {
        String row = tokens.raw().strip();
        if (row.length() == 1 && row.charAt(0) == END_OF_FILE_MARK) {
            return true;
        }
        boolean narrow = header.width() > 1
                && (tokens.count() == 1 || (row.startsWith("# ") && tokens.count() != header.width()));
        if (narrow && (row.startsWith("#") || row.startsWith("```"))) {
            firstComment = comments++ == 0 ? tokens.line() : firstComment;
            return true;
        }
        return false;
    }

    private void adopt(TableHeader adopted, long line) {
        header = adopted;
        columns = adopted.bind(fields, line == 0 ? "--columns" : name + ":" + line);
        plainWidth = Arrays.stream(columns).anyMatch(column -> column == TableHeader.ABSENT) ? -1 : adopted.width();
        names.learn(adopted);
    }

    private boolean isEmpty() {
        return isEmptyFrom(0);
    }

    private boolean isEmptyFrom(int first) {
        for (int cell = first; cell < tokens.count(); cell++) {
            if (trimmedStart(tokens.bytes(), cell) < tokens.end(cell)) {
                return false;
            }
        }
        return true;
    }

    private int trimmedStart(byte[] bytes, int cell) {
        int start = tokens.start(cell);
        while (isPadding(bytes[start]) && start < tokens.end(cell)) {
            start++;
        }
        return start;
    }

    private int trimmedEnd(byte[] bytes, int start, int cell) {
        int end = tokens.end(cell);
        while (end > start && isPadding(bytes[end - 1])) {
            end--;
        }
        return end;
    }

    private static boolean isPadding(byte c) {
        return c <= ' ' && (c == ' ' || c == '\t' || c == 0);
    }

    @Override
    public @Nullable Flaw flaw() {
        return flaw;
    }

    @Override
    public byte[] bytes() {
        return tokens.bytes();
    }

    @Override
    public int start(int field) {
        return starts[field];
    }

    @Override
    public int end(int field) {
        return ends[field];
    }

    @Override
    public String text(int field) {
        byte[] bytes = tokens.bytes();
        String text = Decoding.cell(bytes, starts[field], ends[field]);
        if (!Decoding.isUtf8(bytes, starts[field], ends[field])) {
            if (Decoding.looksForeign(bytes, starts[field], ends[field])) {
                throw Decoding.foreign(place(), text, name(field));
            }
            firstOddByte = firstOddByte == 0 ? line() : firstOddByte;
        }
        return text;
    }

    @Override
    public String name(int field) {
        return columns[field] == TableHeader.ABSENT
                ? fields.get(field).name()
                : header.names().get(columns[field]);
    }

    @Override
    public long line() {
        return tokens.line();
    }

    @Override
    public String place() {
        return name + ":" + line();
    }

    @Override
    public String raw() {
        return tokens.raw();
    }

    @Override
    public List<String> cells() {
        return TableHeader.cells(tokens);
    }

    @Override
    public List<String> cellNames() {
        return header.names();
    }

    @Override
    public Point point() {
        return layout.delimiter() == ','
                ? Point.DECIMAL
                : layout.delimiter() == ';' ? Point.UNKNOWN : Point.LIKELY_DECIMAL;
    }

    @Override
    public Rows ahead() {
        return new DelimitedRows(name, feed, tokens.fork(feed.ahead()), layout, header, fields);
    }

    @Override
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (linesAbove > 0) {
            notes.add(name + ":" + layout.line() + ": took this as the header, and passed over "
                    + Words.count(linesAbove, "line") + " above it");
        }
        if (layout.widest() > 0 && layout.widest() < layout.header().width()) {
            notes.add(name + ": --columns has " + layout.header().width() + " names, but the first rows have at most "
                    + layout.widest() + " cells");
        }
        if (comments > 0) {
            notes.add(name + ":" + firstComment + ": passed over " + Words.count(comments, "line")
                    + " of comment, starting here");
        }
        if (firstOddByte > 0) {
            notes.add(Decoding.note(name + ":" + firstOddByte));
        }
        return notes;
    }

    @Override
    public void close() {
        tokens.close();
    }

    /** The rows that {@link #locatePlain} would take one by one. */
    private final class PlainBlock implements RowBlock {
        private final LineSplitter grid = new LineSplitter();
        private int size;

        void find(int most) {
            size = plainWidth < 1 ? 0 : tokens.split(grid, plainWidth, most);
            size = plainlyData(size);
            for (int column : columns) {
                size = unpadded(size, column);
            }
        }

        private int plainlyData(int rows) {
            byte[] bytes = tokens.buffer();
            for (int row = 0; row < rows; row++) {
                int start = grid.start(row, 0);
                int end = grid.end(row, 0);
                if (start == end || mayBeOther(bytes[start], end - start) || isPadded(bytes, start, end)) {
                    return row;
                }
            }
            return rows;
        }

        private int unpadded(int rows, int column) {
            byte[] bytes = tokens.buffer();
            for (int row = 0; row < rows && column > 0; row++) {
                int start = grid.start(row, column);
                int end = grid.end(row, column);
                if (start < end && isPadded(bytes, start, end)) {
                    return row;
                }
            }
            return rows;
        }

        @Override
        public int size() {
            return size;
        }

        @Override
        public byte[] bytes(int field) {
            return tokens.buffer();
        }

        @Override
        public int start(int row, int field) {
            return grid.start(row, columns[field]);
        }

        @Override
        public int end(int row, int field) {
            return grid.end(row, columns[field]);
        }

        @Override
        public long line(int row) {
            return tokens.nextLine() + row;
        }

        @Override
        public void pass(int rows) {
            tokens.pass(grid, rows);
        }
    }
}
