package dev.cef.adapters.file.pattern;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.Named;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One {@code name: value} of a mapping, which gives its value in the shape asked for, or an error. */
record Entry(Text name, Node value) {
    /** By name, in the file's order. */
    static Map<String, Entry> allOf(Node.Mapping mapping) {
        Map<String, Entry> entries = new LinkedHashMap<>();
        for (int i = 0; i < mapping.keys().size(); i++) {
            Text name = mapping.keys().get(i).text();
            if (name.value().isBlank()) {
                throw name.error(
                        "expected a name before the colon; write 'name: value', and quote a value that starts with a bracket or brace");
            }
            if (entries.put(name.value(), new Entry(name, mapping.values().get(i))) != null) {
                throw name.error("duplicate key " + Words.quote(name.value()) + "; keep one of the two, or merge them");
            }
        }
        return entries;
    }

    Text text() {
        refuseEmpty();
        if (value instanceof Node.Scalar) {
            return value.text();
        }
        throw wrongShape("a single value", "if it is meant as one, " + Quoting.REMEDY);
    }

    /** A lone value is a list of one. */
    List<Text> list() {
        if (value instanceof Node.Mapping) {
            throw wrongShape("a list", "start each item with '- ', and quote one that holds ': '");
        }
        if (!(value instanceof Node.Sequence sequence)) {
            return List.of(text());
        }
        List<Text> texts = new ArrayList<>();
        for (Node item : sequence.items()) {
            if (!(item instanceof Node.Scalar)) {
                throw item.text()
                        .error("an item of " + quoted() + " is a single value, but YAML reads " + shapeOf(item)
                                + " here; if it is meant as one, " + Quoting.REMEDY);
            }
            if (item.text().value().isBlank()) {
                throw item.text().error("an item of " + quoted() + " is empty; fill it in or remove it");
            }
            texts.add(item.text());
        }
        return List.copyOf(texts);
    }

    List<Named> named() {
        refuseEmpty();
        if (!(value instanceof Node.Mapping mapping)) {
            throw wrongShape(
                    "'name: value' entries",
                    "write each on an indented line of its own, with a space after the colon and no dash");
        }
        List<Named> named = new ArrayList<>();
        for (Entry entry : allOf(mapping).values()) {
            named.add(new Named(entry.name, entry.text()));
        }
        return List.copyOf(named);
    }

    private void refuseEmpty() {
        if (value instanceof Node.Scalar && value.text().value().isBlank()) {
            throw name.error(
                    quoted()
                            + " has no value; write one after ': ' or indented below, in quotes if it starts with '#' or '&', or remove the key");
        }
    }

    private InputException wrongShape(String wanted, String remedy) {
        return value.text()
                .error(quoted() + " takes " + wanted + ", but YAML reads " + shapeOf(value) + " here; " + remedy);
    }

    private String quoted() {
        return Words.quote(name.value());
    }

    private static String shapeOf(Node node) {
        return node instanceof Node.Scalar
                ? "a single value"
                : node instanceof Node.Sequence ? "a list" : "'name: value' entries";
    }
}
