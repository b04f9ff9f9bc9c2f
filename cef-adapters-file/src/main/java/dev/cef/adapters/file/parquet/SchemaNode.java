package dev.cef.adapters.file.parquet;

import dev.cef.adapters.file.cell.PlainText;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;

/**
 * A column of a Parquet file, or a group of them.
 *
 * @param definitions how many of the nodes down to this one may be absent
 * @param repeats whether it, or a node above it, is a list's element
 */
record SchemaNode(
        SchemaElement element, List<String> path, int definitions, boolean repeats, List<SchemaNode> children) {
    private static final int DEEPEST = 100;

    /** The footer lists the nodes depth first, with the whole row as the first. */
    static SchemaNode root(List<SchemaElement> elements) {
        Iterator<SchemaElement> rest = elements.iterator();
        return read(rest.next(), List.of(), 0, false, rest);
    }

    private static SchemaNode read(
            SchemaElement element, List<String> path, int definitions, boolean repeats, Iterator<SchemaElement> rest) {
        if (path.size() > DEEPEST) {
            throw new IllegalArgumentException("the columns nest too deeply");
        }
        List<SchemaNode> children = new ArrayList<>();
        for (int count = 0; count < element.num_children; count++) {
            SchemaElement child = rest.next();
            children.add(read(
                    child,
                    Stream.concat(path.stream(), Stream.of(child.name)).toList(),
                    definitions + (child.repetition_type == FieldRepetitionType.REQUIRED ? 0 : 1),
                    repeats || child.repetition_type == FieldRepetitionType.REPEATED,
                    rest));
        }
        return new SchemaNode(element, path, definitions, repeats, children);
    }

    /** As a pattern names it. */
    String name() {
        return PlainText.of(String.join(".", path));
    }

    boolean isLeaf() {
        return children.isEmpty() && element.isSetType();
    }

    boolean isRepeated() {
        return element.repetition_type == FieldRepetitionType.REPEATED;
    }

    boolean isList() {
        return wrapsRepeated()
                && (element.converted_type == ConvertedType.LIST
                        || (element.isSetLogicalType() && element.logicalType.isSetLIST()));
    }

    boolean isMap() {
        return wrapsRepeated()
                && (element.converted_type == ConvertedType.MAP
                        || element.converted_type == ConvertedType.MAP_KEY_VALUE
                        || (element.isSetLogicalType() && element.logicalType.isSetMAP()));
    }

    /** The columns with one value a row, and the lists and maps, at or below this node. */
    Stream<SchemaNode> fields() {
        return isLeaf() || repeats || isList() || isMap()
                ? Stream.of(this)
                : children.stream().flatMap(SchemaNode::fields);
    }

    /** For a leaf that does not repeat. */
    ColumnDescriptor descriptor() {
        return new ColumnDescriptor(path.toArray(String[]::new), type().asPrimitiveType(), 0, definitions);
    }

    Type type() {
        Type.Repetition repetition = Type.Repetition.valueOf(element.repetition_type.name());
        if (!isLeaf()) {
            return new GroupType(
                    repetition,
                    element.name,
                    children.stream().map(SchemaNode::type).toList());
        }
        String physical = element.type == org.apache.parquet.format.Type.BYTE_ARRAY ? "BINARY" : element.type.name();
        return new PrimitiveType(
                repetition, PrimitiveType.PrimitiveTypeName.valueOf(physical), element.type_length, element.name);
    }

    private boolean wrapsRepeated() {
        return children.size() == 1 && children.get(0).isRepeated();
    }
}
