package dev.cef.adapters.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import dev.cef.v1.Measure;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Locale;

/**
 * The messages of cef.proto as plain JSON. Unlike protobuf's own form, counts are numbers, times are as in records, an unset number
 * is null, and a reason is as {@code --why} writes it.
 */
public final class MessageJson {
    private static final JsonFactory JSON = new JsonFactory();

    /** Writes an object's members. */
    @FunctionalInterface
    public interface Members {
        void write(JsonGenerator json) throws IOException;
    }

    private MessageJson() {}

    /** On one line. */
    public static String of(Message message) {
        return object(json -> writeMembers(message, json));
    }

    public static String object(Members members) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(text)) {
            json.writeStartObject();
            members.write(json);
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** Every time in cef.proto has this type, and nothing else has. */
    static boolean isTime(FieldDescriptor field) {
        return field.getType() == FieldDescriptor.Type.SFIXED64;
    }

    /** As in "swapped" for CHANGE_SWAPPED. */
    public static String word(EnumValueDescriptor value) {
        return value.getName().substring(value.getName().indexOf('_') + 1).toLowerCase(Locale.ROOT);
    }

    private static void writeMembers(Message message, JsonGenerator json) throws IOException {
        if (message instanceof dev.cef.v1.Reason reason) {
            writeReason(reason, json);
            return;
        }
        for (FieldDescriptor field : message.getDescriptorForType().getFields()) {
            if (field.isRepeated()) {
                json.writeArrayFieldStart(field.getJsonName());
                for (int index = 0; index < message.getRepeatedFieldCount(field); index++) {
                    writeValue(field, message.getRepeatedField(field, index), json);
                }
                json.writeEndArray();
            } else if (field.hasPresence() && !message.hasField(field)) {
                json.writeNullField(field.getJsonName());
            } else {
                json.writeFieldName(field.getJsonName());
                writeValue(field, message.getField(field), json);
            }
        }
    }

    private static void writeReason(dev.cef.v1.Reason reason, JsonGenerator json) throws IOException {
        Measure feature = reason.getFeature();
        FieldDescriptor value = feature.getOneofFieldDescriptor(
                Measure.getDescriptor().getOneofs().get(0));
        json.writeStringField("feature", feature.getName());
        json.writeFieldName("value");
        if (value == null) {
            json.writeNull();
        } else {
            writeValue(value, feature.getField(value), json);
        }
        json.writeNumberField("effect", reason.getEffect());
    }

    private static void writeValue(FieldDescriptor field, Object value, JsonGenerator json) throws IOException {
        if (value instanceof Message message) {
            json.writeStartObject();
            writeMembers(message, json);
            json.writeEndObject();
        } else if (isTime(field)) {
            json.writeString(Instant.EPOCH.plusNanos((Long) value).toString());
        } else {
            json.writeObject(value instanceof EnumValueDescriptor constant ? word(constant) : value);
        }
    }
}
