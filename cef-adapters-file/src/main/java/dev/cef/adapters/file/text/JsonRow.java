package dev.cef.adapters.file.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.cef.adapters.file.cell.Rows;
import dev.cef.domain.event.Input;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One JSON object as a row of cells: the part of a cursor that files and messages share. */
abstract class JsonRow implements Rows {
    private static final int ABSENT = Integer.MAX_VALUE;
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .disable(JsonFactory.Feature.CHARSET_DETECTION)
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            // The limit on a line is the one that holds.
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .maxNumberLength(Integer.MAX_VALUE)
                    .build())
            .build();

    /** A value that is no object, with an array taken whole. */
    record Member(String name, JsonToken kind, String text) {}

    final List<Input> fields;
    final JsonShapes shapes;
    private final JsonShape.Values fitted;
    private final JsonPath root;
    private final int[] starts;
    private final int[] ends;
    private final int[] ranks;
    private final boolean[] numbers;
    private final @Nullable String[] spellings;
    private byte[] cells = new byte[256];
    private int used;
    private byte[] object = {};
    private int from;
    private int to;
    private boolean recoded;
    private @Nullable Flaw flaw;

    JsonRow(List<Input> fields) {
        this.fields = fields;
        root = new JsonPath(fields);
        shapes = new JsonShapes(root, fields.size());
        fitted = new JsonShape.Values(fields.size());
        starts = new int[fields.size()];
        ends = new int[fields.size()];
        ranks = new int[fields.size()];
        numbers = new boolean[fields.size()];
        spellings = new String[fields.size()];
    }

    /** Makes these bytes the row. They must stay as they are until the next one. */
    final void load(byte[] bytes, int start, int end) {
        boolean fits = shapes.fit(bytes, start, end, fitted, 0) == end;
        recoded = !fits && !Decoding.isUtf8(bytes, start, end);
        object = recoded ? Decoding.decode(bytes, start, end).getBytes(StandardCharsets.UTF_8) : bytes;
        from = recoded ? 0 : start;
        to = recoded ? object.length : end;
        clear();
        flaw = null;
        if (fits) {
            copyFitted();
        } else {
            parse();
        }
    }

    private void copyFitted() {
        for (int field = 0; field < starts.length; field++) {
            starts[field] = used;
            append(object, fitted.starts()[field], fitted.ends()[field] - fitted.starts()[field]);
            ends[field] = used;
            numbers[field] = fitted.numbers()[field];
        }
    }

    private void parse() {
        boolean whole;
        try (JsonParser parser = JSON.createParser(object, from, to - from)) {
            whole = parser.nextToken() == JsonToken.START_OBJECT;
            if (whole) {
                readInside(parser, root);
                whole = parser.nextToken() == null;
            }
            if (whole && !recoded) {
                shapes.learn(JSON, object, from, to);
            }
        } catch (IOException broken) {
            whole = false;
        }
        if (!whole) {
            clear();
            flaw = Flaw.BROKEN_JSON;
        }
    }

    /** Whether any row so far had the field, if only as null. */
    final boolean hasSeen(int field) {
        return spellings[field] != null;
    }

    /** Whether the row was not UTF-8. */
    final boolean wasRecoded() {
        return recoded;
    }

    /** All that the row holds, or as much as stands before its fault. An array's text is its first token. */
    final List<Member> members() {
        List<Member> members = new ArrayList<>();
        try (JsonParser parser = JSON.createParser(object, from, to - from)) {
            if (parser.nextToken() == JsonToken.START_OBJECT) {
                list(parser, "", members);
            }
        } catch (IOException broken) {
            return members;
        }
        return members;
    }

    private static void list(JsonParser parser, String prefix, List<Member> members) throws IOException {
        for (String member = parser.nextFieldName(); member != null; member = parser.nextFieldName()) {
            String name = prefix + member.strip();
            JsonToken kind = parser.nextToken();
            if (kind == JsonToken.START_OBJECT) {
                list(parser, name + ".", members);
            } else if (kind == JsonToken.START_ARRAY) {
                JsonToken element = parser.nextToken();
                members.add(new Member(name, kind, parser.getText()));
                for (; element != JsonToken.END_ARRAY; element = parser.nextToken()) {
                    parser.skipChildren();
                }
            } else {
                members.add(new Member(name, kind, parser.getText()));
            }
        }
    }

    private void clear() {
        used = 0;
        Arrays.fill(starts, 0);
        Arrays.fill(ends, 0);
        Arrays.fill(ranks, ABSENT);
        Arrays.fill(numbers, false);
    }

    private void readInside(JsonParser parser, JsonPath path) throws IOException {
        if (!path.leadsOn) {
            parser.skipChildren();
        } else if (parser.currentToken() == JsonToken.START_OBJECT) {
            for (String member = parser.nextFieldName(); member != null; member = parser.nextFieldName()) {
                parser.nextToken();
                readValue(parser, path.child(member));
            }
        } else {
            for (int index = 0; parser.nextToken() != JsonToken.END_ARRAY; index++) {
                readValue(parser, path.child(String.valueOf(index)));
            }
        }
    }

    private void readValue(JsonParser parser, JsonPath path) throws IOException {
        JsonToken kind = parser.currentToken();
        if (path.uses.isEmpty()) {
            if (kind.isStructStart()) {
                readInside(parser, path);
            }
            return;
        }
        int start = used;
        boolean number = kind.isNumeric();
        if (kind.isStructStart()) {
            int first = (int) parser.currentTokenLocation().getByteOffset();
            readInside(parser, path);
            start = used;
            append(object, from + first, (int) parser.currentLocation().getByteOffset() - first);
        } else if (kind != JsonToken.VALUE_NULL) {
            append(parser.getTextCharacters(), parser.getTextOffset(), parser.getTextLength());
            // Python writes NaN for null.
            used = number && cells[start] == 'N' ? start : used;
        }
        while (start < used && isPadding(cells[start])) {
            start++;
        }
        while (used > start && isPadding(cells[used - 1])) {
            used--;
        }
        for (int index = 0; index < path.uses.size(); index++) {
            assign(path.uses.get(index), path.name, start, number && start < used && cells[used - 1] <= '9');
        }
    }

    private void assign(JsonPath.Use use, String spelling, int start, boolean number) {
        int field = use.field();
        spellings[field] = spellings[field] == null ? spelling : spellings[field];
        if (start == used || use.rank() > ranks[field]) {
            return;
        }
        if (use.rank() == ranks[field] && !Arrays.equals(cells, starts[field], ends[field], cells, start, used)) {
            flaw = Flaw.NAMED_TWICE;
        }
        ranks[field] = use.rank();
        starts[field] = start;
        ends[field] = used;
        numbers[field] = number;
    }

    private void append(char[] chars, int offset, int length) {
        makeRoom(length);
        int all = 0;
        for (int at = 0; at < length; at++) {
            all |= chars[offset + at];
            cells[used + at] = (byte) chars[offset + at];
        }
        if (all < 0x80) {
            used += length;
        } else {
            byte[] bytes = new String(chars, offset, length).getBytes(StandardCharsets.UTF_8);
            append(bytes, 0, bytes.length);
        }
    }

    private void append(byte[] bytes, int offset, int length) {
        makeRoom(length);
        System.arraycopy(bytes, offset, cells, used, length);
        used += length;
    }

    private void makeRoom(int length) {
        if (cells.length - used - SLACK < length) {
            cells = Arrays.copyOf(cells, Math.max(2 * cells.length, used + length + SLACK));
        }
    }

    private static boolean isPadding(byte c) {
        return c == ' ' || c == '\t' || c == 0;
    }

    @Override
    public final @Nullable Flaw flaw() {
        return flaw;
    }

    @Override
    public final byte[] bytes() {
        return cells;
    }

    @Override
    public final int start(int field) {
        return starts[field];
    }

    @Override
    public final int end(int field) {
        return ends[field];
    }

    @Override
    public final boolean isNumber(int field) {
        return numbers[field];
    }

    @Override
    public final String text(int field) {
        String text = Decoding.cell(cells, starts[field], ends[field]);
        if (recoded) {
            byte[] written = text.getBytes(Charset.forName("windows-1252"));
            if (Decoding.looksForeign(written, 0, written.length)) {
                throw Decoding.foreign(place(), text, name(field));
            }
        }
        return text;
    }

    @Override
    public final String name(int field) {
        String spelling = spellings[field];
        return spelling == null ? fields.get(field).name() : spelling;
    }

    @Override
    public final String raw() {
        return Decoding.decode(object, from, to);
    }

    /** The strings alone: a JSON number says nothing of how people wrote theirs. */
    @Override
    public final List<String> cells() {
        return members().stream()
                .filter(member -> member.kind() == JsonToken.VALUE_STRING)
                .map(member -> member.text().strip())
                .toList();
    }

    @Override
    public final Point point() {
        return Point.LIKELY_DECIMAL;
    }
}
