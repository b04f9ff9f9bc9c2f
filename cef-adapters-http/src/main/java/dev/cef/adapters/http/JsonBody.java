package dev.cef.adapters.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.cef.domain.fault.Words;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A body that is one JSON object of plain values. */
final class JsonBody {
    /** The limit on a body is the one that holds. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private JsonBody() {}

    /** Each value as text. The members of an object within it are named as in {@code files/ports.csv}. */
    static Map<String, String> read(byte[] body, List<String> known) {
        String remedy = "; send an object with " + Words.list(known);
        Map<String, String> members = new LinkedHashMap<>();
        try (JsonParser json = JSON.createParser(body)) {
            boolean fits = json.nextToken() == JsonToken.START_OBJECT;
            while (fits && json.nextToken() == JsonToken.FIELD_NAME) {
                String name = json.currentName();
                fits = known.contains(name);
                if (json.nextToken() != JsonToken.START_OBJECT) {
                    fits &= json.currentToken().isScalarValue();
                    members.put(name, json.getText());
                    continue;
                }
                while (fits && json.nextToken() == JsonToken.FIELD_NAME) {
                    fits = json.nextToken() == JsonToken.VALUE_STRING;
                    members.put(name + "/" + json.currentName(), json.getText());
                }
            }
            if (!fits || json.nextToken() != null) {
                throw new HttpFault(400, "the body has another form than this route takes" + remedy);
            }
        } catch (IOException e) {
            throw new HttpFault(400, "the body is no JSON" + remedy);
        }
        return members;
    }
}
