package dev.cef.adapters.file.pattern;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.Named;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/** One {@code name: value} of a mapping, which gives its value in the shape asked for, or an error. */
record Entry(Text name, Node value, Places places) {
    /** The mapping's entries by name, in the file's order. */
    static Map<String, Entry> allOf(MappingNode mapping, Places places) {
        Map<String, Entry> entries = new LinkedHashMap<>();
        for (NodeTuple pair : mapping.getValue()) {
            Text name = places.text(pair.getKeyNode());
            if (name.value().isBlank()) {
                throw name.error(
                        "expected a name before the colon; write 'name: value', and quote a value that starts with a bracket or brace");
            }
            if (entries.put(name.value(), new Entry(name, pair.getValueNode(), places)) != null) {
                throw name.error("duplicate key " + Words.quote(name.value()) + "; keep one of the two, or merge them");
            }
        }
        return entries;
    }

    Text text() {
        refuseEmpty();
        if (value instanceof ScalarNode) {
            return places.text(value);
        }
        throw wrongShape("a single value", "if it is meant as one, " + Quoting.REMEDY);
    }

    /** A lone value is a list of one. */
    List<Text> list() {
        if (value instanceof MappingNode) {
            throw wrongShape("a list", "start each item with '- ', and quote one that holds ': '");
        }
        if (!(value instanceof SequenceNode sequence)) {
            return List.of(text());
        }
        List<Text> texts = new ArrayList<>();
        for (Node item : sequence.getValue()) {
            if (!(item instanceof ScalarNode)) {
                throw places.text(item)
                        .error("an item of " + quoted() + " is a single value, but YAML reads " + shapeOf(item)
                                + " here; if it is meant as one, " + Quoting.REMEDY);
            }
            if (places.text(item).value().isBlank()) {
                throw places.text(item).error("an item of " + quoted() + " is empty; fill it in or remove it");
            }
            texts.add(places.text(item));
        }
        return List.copyOf(texts);
    }

    List<Named> named() {
        refuseEmpty();
        if (!(value instanceof MappingNode mapping)) {
            throw wrongShape(
                    "'name: value' entries",
                    "write each on an indented line of its own, with a space after the colon and no dash");
        }
        List<Named> named = new ArrayList<>();
        for (Entry entry : allOf(mapping, places).values()) {
            named.add(new Named(entry.name, entry.text()));
        }
        return List.copyOf(named);
    }

    private void refuseEmpty() {
        if (value instanceof ScalarNode && places.text(value).value().isBlank()) {
            throw name.error(
                    quoted()
                            + " has no value; write one after ': ' or indented below, in quotes if it starts with '#' or '&', or remove the key");
        }
    }

    private InputException wrongShape(String wanted, String remedy) {
        return places.text(value)
                .error(quoted() + " takes " + wanted + ", but YAML reads " + shapeOf(value) + " here; " + remedy);
    }

    private String quoted() {
        return Words.quote(name.value());
    }

    private static String shapeOf(Node node) {
        return node instanceof ScalarNode
                ? "a single value"
                : node instanceof SequenceNode ? "a list" : "'name: value' entries";
    }
}
