package dev.cef.adapters.file.parquet;

import dev.cef.adapters.file.text.TableHeader;
import dev.cef.domain.event.Input;
import java.util.List;

/** Finds the pattern's fields among a Parquet file's columns. */
final class ParquetFields {
    /** {@code name} is the field's, as the file spells it. */
    record Bound(String name, FieldValues values) {}

    private ParquetFields() {}

    /** Those of the columns that have one value a row, and of the lists and maps. */
    static List<String> names(SchemaNode root) {
        return columns(root).stream().map(SchemaNode::name).toList();
    }

    static Bound bind(SchemaNode root, Input field, String file) {
        List<SchemaNode> columns = columns(root);
        int found = new TableHeader(names(root)).bind(List.of(field), file)[0];
        if (found != TableHeader.ABSENT
                && columns.get(found).isLeaf()
                && !columns.get(found).repeats()) {
            return new Bound(columns.get(found).name(), LeafValues.of(columns.get(found)));
        }
        for (String name : field.names()) {
            for (SchemaNode column : columns) {
                boolean inside = startsWith(name, column.name()) && !(column.isLeaf() && !column.repeats());
                if (inside
                        || name.equalsIgnoreCase(column.name())
                        || (column.path().size() > 1 && startsWith(column.name(), name))) {
                    SchemaNode top = root.children().stream()
                            .filter(child ->
                                    child.path().get(0).equals(column.path().get(0)))
                            .findFirst()
                            .orElseThrow();
                    return new Bound(name, new NestedValues(top, field));
                }
            }
        }
        if (field.required()) {
            throw field.notFoundIn(file, names(root));
        }
        return new Bound(field.name(), new FieldValues.Absent());
    }

    private static List<SchemaNode> columns(SchemaNode root) {
        return root.children().stream().flatMap(SchemaNode::fields).toList();
    }

    private static boolean startsWith(String name, String above) {
        return name.regionMatches(true, 0, above + ".", 0, above.length() + 1);
    }
}
