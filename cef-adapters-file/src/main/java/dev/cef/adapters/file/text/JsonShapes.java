package dev.cef.adapters.file.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.cef.domain.packed.IntList;
import java.io.IOException;
import java.util.Arrays;

/** The few {@link JsonShape}s that one cursor has met lately. */
final class JsonShapes {
    private static final int KEPT = 8;

    /** Where objects have no shape in common, only one in so many is learned from. */
    private static final int SELDOM = 256;

    private static final int LONGEST = 1 << 14;

    private final JsonPath root;
    private final int fields;

    /** The latest to fit comes first. */
    private final JsonShape[] shapes = new JsonShape[KEPT];

    private int count;
    private long misses;

    JsonShapes(JsonPath root, int fields) {
        this.root = root;
        this.fields = fields;
    }

    /** See {@link JsonShape#fit}. */
    int fit(byte[] bytes, int from, int limit, JsonShape.Values into, int first) {
        for (int index = 0; index < count; index++) {
            JsonShape shape = shapes[index];
            int end = shape.fit(bytes, from, limit, into, first);
            if (end != JsonShape.NO_FIT) {
                if (index > 0) {
                    putFirst(shape, index);
                }
                return end;
            }
        }
        return JsonShape.NO_FIT;
    }

    /** Takes a valid object in UTF-8 that fitted no shape. */
    void learn(JsonFactory json, byte[] bytes, int from, int to) throws IOException {
        if ((misses++ >= KEPT && misses % SELDOM != 0) || to - from > LONGEST) {
            return;
        }
        IntList readers = new IntList();
        try (JsonParser parser = json.createParser(bytes, from, to - from)) {
            parser.nextToken();
            if (!listReaders(parser, root, readers)) {
                return;
            }
        }
        int[] used = Arrays.stream(readers.toArray())
                .filter(reader -> reader != JsonShape.UNUSED)
                .toArray();
        JsonShape shape = Arrays.stream(used).distinct().count() < used.length
                ? null
                : JsonShape.of(bytes, from, to, readers.toArray(), fields);
        if (shape != null && shape.fit(bytes, from, to, new JsonShape.Values(fields), 0) == to) {
            count = Math.min(KEPT, count + 1);
            putFirst(shape, count - 1);
        }
    }

    private void putFirst(JsonShape shape, int inPlaceOf) {
        System.arraycopy(shapes, 0, shapes, 1, inPlaceOf);
        shapes[0] = shape;
    }

    /** False where a field reads a whole object or array. */
    private static boolean listReaders(JsonParser parser, JsonPath path, IntList readers) throws IOException {
        if (!parser.currentToken().isStructStart()) {
            readers.add(
                    path.uses.isEmpty() ? JsonShape.UNUSED : path.uses.get(0).field());
            return path.uses.size() <= 1;
        }
        boolean plain = path.uses.isEmpty();
        for (int index = 0; plain && !parser.nextToken().isStructEnd(); index++) {
            String name = String.valueOf(index);
            if (parser.currentToken() == JsonToken.FIELD_NAME) {
                name = parser.currentName();
                parser.nextToken();
            }
            plain = listReaders(parser, path.child(name), readers);
        }
        return plain;
    }
}
