package dev.cef.plugins.maritime;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Collects Jackson's tokens into maps, lists, strings and doubles; true, false and null stay {@link JsonToken}s.
 * Jackson's own tree model is in its databind jar, which is large and slow to start.
 */
final class JsonValues {
    private static final int MAX_DEPTH = 200;
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS, JsonReadFeature.ALLOW_LEADING_ZEROS_FOR_NUMBERS)
            .build();

    private JsonValues() {}

    static Object parse(String text) {
        try (JsonParser parser =
                JSON.createParser(text.replaceFirst("^\uFEFF", "").stripTrailing())) {
            try {
                parser.nextToken();
                Object value = value(parser, 0);
                if (parser.nextToken() != null) {
                    throw new JsonParseException(parser, "expected the end of the file", parser.currentTokenLocation());
                }
                return value;
            } catch (JsonProcessingException e) {
                JsonLocation at = e.getLocation() == null ? parser.currentLocation() : e.getLocation();
                throw new IllegalArgumentException(
                        "the file is not JSON: " + cause(e) + " at line " + at.getLineNr() + ", column "
                                + at.getColumnNr(),
                        e);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The value that starts at the parser's current token. */
    private static Object value(JsonParser parser, int depth) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == null || depth > MAX_DEPTH) {
            throw new JsonParseException(
                    parser,
                    token == null ? "expected a value" : "expected at most " + MAX_DEPTH + " levels of brackets");
        }
        if (token == JsonToken.START_OBJECT) {
            Map<String, Object> members = new LinkedHashMap<>();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                parser.nextToken();
                members.put(name, value(parser, depth + 1));
            }
            return members;
        }
        if (token == JsonToken.START_ARRAY) {
            List<Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(value(parser, depth + 1));
            }
            return items;
        }
        if (token.isNumeric()) {
            return Double.valueOf(parser.getText());
        }
        return token == JsonToken.VALUE_STRING ? parser.getText() : token;
    }

    /** Jackson's message, without the parts that speak of its own settings and character codes. */
    private static String cause(JsonProcessingException e) {
        if (e instanceof JsonEOFException) {
            return "expected more, such as a closing quote or bracket,";
        }
        return e.getOriginalMessage()
                .replaceAll(" \\(code [^)]*\\)|(: enable `|: maybe a | \\(for \\w+ starting|, from `).*", "");
    }
}
