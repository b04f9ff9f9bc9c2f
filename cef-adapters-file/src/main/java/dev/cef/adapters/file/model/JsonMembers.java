package dev.cef.adapters.file.model;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads JSON of a known shape, and throws IllegalArgumentException where it has another. */
final class JsonMembers {
    @FunctionalInterface
    interface Item<T> {
        /** Starts at the item's first token. */
        T read() throws IOException;
    }

    private final JsonParser in;

    JsonMembers(JsonParser in) {
        this.in = in;
    }

    /** Moves to the value of the next member, which must have this name. */
    JsonMembers member(String name) throws IOException {
        require(name.equals(in.nextFieldName()), "'" + name + "' is missing");
        in.nextToken();
        return this;
    }

    String text() throws IOException {
        require(in.currentToken() == JsonToken.VALUE_STRING, "text is missing");
        return in.getText();
    }

    int whole(int least, int most) throws IOException {
        int value = in.getIntValue();
        require(value >= least && value <= most, "a number is out of range");
        return value;
    }

    long large() throws IOException {
        return in.getLongValue();
    }

    double number() throws IOException {
        double value = in.getDoubleValue();
        require(Double.isFinite(value), "a number is out of range");
        return value;
    }

    boolean isNull() {
        return in.currentToken() == JsonToken.VALUE_NULL;
    }

    /** Moves to the next item of a list, which must have one. */
    JsonMembers item() throws IOException {
        require(more(), "a list is too short");
        return this;
    }

    boolean truth() throws IOException {
        return in.getBooleanValue();
    }

    JsonMembers opening(JsonToken token) {
        require(in.currentToken() == token, "a list or an object is missing");
        return this;
    }

    /** Moves to the next item of a list or name of an object; false at its end. */
    boolean more() throws IOException {
        JsonToken token = in.nextToken();
        return token != null && !token.isStructEnd();
    }

    void end() throws IOException {
        require(!more(), "there is more than expected");
    }

    /** At a member's name: gives it, and moves to the value. */
    String name() throws IOException {
        String name = in.currentName();
        in.nextToken();
        return name;
    }

    <T> List<T> list(Item<T> item) throws IOException {
        return opening(JsonToken.START_ARRAY).rest(item);
    }

    <T> List<T> rest(Item<T> item) throws IOException {
        List<T> items = new ArrayList<>();
        while (more()) {
            items.add(item.read());
        }
        return items;
    }

    <T> Map<String, T> map(Item<T> value) throws IOException {
        opening(JsonToken.START_OBJECT);
        Map<String, T> map = new LinkedHashMap<>();
        while (more()) {
            map.put(name(), value.read());
        }
        return map;
    }

    static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
