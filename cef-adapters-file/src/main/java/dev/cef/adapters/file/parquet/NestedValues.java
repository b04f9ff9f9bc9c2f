package dev.cef.adapters.file.parquet;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.cef.adapters.file.text.JsonMessage;
import dev.cef.domain.event.Input;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** A field that is, or lies within, a list, a map or a group. Its column is written as JSON, and read as a JSON event is. */
final class NestedValues extends FieldValues {
    private static final JsonFactory JSON = new JsonFactory();

    private final SchemaNode column;
    private final JsonMessage message;
    private final boolean[] numbers = new boolean[ROWS];
    private @Nullable RecordReader<Group> reader;

    /** {@code column} is one of the root's children. */
    NestedValues(SchemaNode column, Input field) {
        this.column = column;
        message = new JsonMessage(List.of(field));
    }

    @Override
    void start(GroupPages group) {
        MessageType schema = new MessageType("row", column.type());
        reader = new ColumnIOFactory().getColumnIO(schema).getRecordReader(group, new GroupRecordConverter(schema));
    }

    @Override
    void load(int rows) {
        for (int row = 0; row < rows; row++) {
            ByteArrayOutputStream text = new ByteArrayOutputStream();
            try (JsonGenerator json = JSON.createGenerator(text)) {
                writeObject(requireNonNull(reader).read(), List.of(column), json);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            message.set(text.toByteArray());
            put(row, message.text(0));
            numbers[row] = message.isNumber(0);
        }
    }

    @Override
    boolean isNumber(int row) {
        return numbers[row];
    }

    private static void writeObject(Group group, List<SchemaNode> members, JsonGenerator json) throws IOException {
        json.writeStartObject();
        for (int member = 0; member < members.size(); member++) {
            json.writeFieldName(members.get(member).element().name);
            writeMember(group, member, members.get(member), json);
        }
        json.writeEndObject();
    }

    private static void writeMember(Group group, int member, SchemaNode node, JsonGenerator json) throws IOException {
        int count = group.getFieldRepetitionCount(member);
        if (node.isRepeated()) {
            json.writeStartArray();
            for (int index = 0; index < count; index++) {
                writeValue(group, member, index, node, json);
            }
            json.writeEndArray();
        } else if (count == 0) {
            json.writeNull();
        } else {
            writeValue(group, member, 0, node, json);
        }
    }

    private static void writeValue(Group group, int member, int index, SchemaNode node, JsonGenerator json)
            throws IOException {
        if (node.isLeaf()) {
            ValueType type = ValueType.of(node.element());
            String text = text(group, member, index, type);
            if (type.kind() == ValueType.Kind.BOOLEAN || (type.isNumber() && !text.endsWith("Infinity"))) {
                json.writeRawValue(text.isEmpty() ? "null" : text);
            } else {
                json.writeString(text);
            }
        } else if (node.isMap()) {
            writeMap(group.getGroup(member, index), node.children().get(0), json);
        } else if (node.isList()) {
            writeList(group.getGroup(member, index), node, json);
        } else {
            writeObject(group.getGroup(member, index), node.children(), json);
        }
    }

    /** A list has three levels, but old writers left out the middle one, and then named the element as below. */
    private static void writeList(Group list, SchemaNode node, JsonGenerator json) throws IOException {
        SchemaNode repeated = node.children().get(0);
        String name = repeated.element().name;
        if (repeated.children().size() != 1 || name.equals("array") || name.equals(node.element().name + "_tuple")) {
            writeMember(list, 0, repeated, json);
            return;
        }
        json.writeStartArray();
        for (int index = 0; index < list.getFieldRepetitionCount(0); index++) {
            writeMember(list.getGroup(0, index), 0, repeated.children().get(0), json);
        }
        json.writeEndArray();
    }

    private static void writeMap(Group map, SchemaNode pairs, JsonGenerator json) throws IOException {
        json.writeStartObject();
        for (int index = 0; index < map.getFieldRepetitionCount(0); index++) {
            Group pair = map.getGroup(0, index);
            SchemaNode key = pairs.children().get(0);
            json.writeFieldName(key.isLeaf() ? text(pair, 0, 0, ValueType.of(key.element())) : String.valueOf(index));
            int last = pairs.children().size() - 1;
            writeMember(pair, last, pairs.children().get(last), json);
        }
        json.writeEndObject();
    }

    private static String text(Group group, int member, int index, ValueType type) {
        return switch (type.physical()) {
            case BOOLEAN -> String.valueOf(group.getBoolean(member, index));
            case INT32 -> type.text(group.getInteger(member, index));
            case INT64 -> type.text(group.getLong(member, index));
            case FLOAT -> ValueType.text(Decimals.of(group.getFloat(member, index)));
            case DOUBLE -> ValueType.text(group.getDouble(member, index));
            case INT96 -> type.text(group.getInt96(member, index));
            default -> type.text(group.getBinary(member, index));
        };
    }
}
