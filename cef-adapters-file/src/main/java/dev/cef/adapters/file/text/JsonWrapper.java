package dev.cef.adapters.file.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.cef.domain.event.Input;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds the events in a file that is one JSON object, such as {@code {"data": [...]}}: the one array whose objects have the pattern's fields. */
final class JsonWrapper {
    /** Where an array lies among the file's bytes. */
    record Span(String name, long from, long to) {
        /** The text with spaces in place of all else, so that lines keep their numbers. */
        InputStream alone(InputStream text) {
            return new BulkStream() {
                private long position;

                @Override
                public int read(byte[] into, int offset, int length) throws IOException {
                    int count = text.read(into, offset, length);
                    for (int at = offset; at < offset + count; at++, position++) {
                        into[at] = (position >= from && position < to) || into[at] == '\n' ? into[at] : (byte) ' ';
                    }
                    return count;
                }

                @Override
                public void close() throws IOException {
                    text.close();
                }
            };
        }
    }

    private static final int DEEPEST = 8;

    /** It takes what the reader of events does, such as the NaN that Python writes. */
    private static final JsonFactory LENIENT = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_YAML_COMMENTS)
            .build();

    private final JsonParser json;
    private final List<Input> required;
    private final Set<String> outer = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    private final List<Span> found = new ArrayList<>();

    private JsonWrapper(JsonParser json, List<Input> fields) {
        this.json = json;
        required = fields.stream().filter(Input::required).toList();
    }

    /** Null where the file is no wrapper: it has several values, or its object is an event itself. */
    static @Nullable Span find(TextFile file, TextInput feed, List<Input> fields) {
        try (JsonParser json = LENIENT.createParser(new SourceStream(feed.ahead()))) {
            if (json.nextToken() != JsonToken.START_OBJECT) {
                return null;
            }
            JsonWrapper wrapper = new JsonWrapper(json, fields);
            wrapper.readObject("", 0);
            if (wrapper.found.isEmpty() || wrapper.hasFields(wrapper.outer) || json.nextToken() != null) {
                return null;
            } else if (wrapper.found.size() > 1) {
                throw new InputException(file.name() + ": the arrays "
                        + Words.list(wrapper.found.stream().map(Span::name).toList())
                        + " all have the pattern's fields; give one alone, as from jq -c '."
                        + Words.plain(wrapper.found.get(0).name()) + "[]'");
            }
            return wrapper.found.get(0);
        } catch (IOException broken) {
            // The ordinary reader says where a fault lies.
            return null;
        }
    }

    private void readObject(String path, int depth) throws IOException {
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String name = path + json.currentName();
            outer.add(name);
            JsonToken value = json.nextToken();
            if (value == JsonToken.START_OBJECT && depth < DEEPEST) {
                readObject(name + ".", depth + 1);
            } else if (value == JsonToken.START_ARRAY) {
                readArray(name);
            } else {
                json.skipChildren();
            }
        }
    }

    private void readArray(String name) throws IOException {
        long from = json.currentTokenLocation().getByteOffset();
        Set<String> members = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (JsonToken item = json.nextToken(); item != JsonToken.END_ARRAY; item = json.nextToken()) {
            if (item != JsonToken.START_OBJECT || hasFields(members)) {
                json.skipChildren();
                continue;
            }
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                String member = json.currentName();
                if (required.stream().anyMatch(field -> has(field, List.of(member)))) {
                    members.add(member);
                }
                json.nextToken();
                json.skipChildren();
            }
        }
        if (!members.isEmpty() && hasFields(members)) {
            found.add(new Span(name, from, json.currentTokenLocation().getByteOffset() + 1));
        }
    }

    private boolean hasFields(Collection<String> members) {
        return required.stream().allMatch(field -> has(field, members));
    }

    /** A field may lie within a member. */
    private static boolean has(Input field, Collection<String> members) {
        return field.names().stream()
                .anyMatch(name -> members.stream()
                        .anyMatch(member -> name.equalsIgnoreCase(member)
                                || name.regionMatches(true, 0, member + ".", 0, member.length() + 1)));
    }
}
