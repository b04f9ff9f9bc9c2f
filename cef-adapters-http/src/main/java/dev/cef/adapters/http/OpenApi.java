package dev.cef.adapters.http;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.runtime.access.Right;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The OpenAPI 3.1 description, made from the routes and the messages themselves so that it cannot part from them. */
final class OpenApi {
    private static final String FAILURES =
            "400 a faulty request; 401 no known token; 403 no right, or a foreign origin or host; 404 not found;"
                    + " 409 it does not fit the deployment; 410 no longer kept; 413 too large; 429 a limit; 503 stopping; 507 the disk.";

    private OpenApi() {}

    static byte[] of(List<Route> routes) {
        Map<String, Descriptor> messages = new TreeMap<>();
        routes.stream()
                .flatMap(route -> Stream.ofNullable(route.message()))
                .forEach(message -> collect(message, messages));
        Map<String, Object> paths = new LinkedHashMap<>();
        routes.stream()
                .collect(Collectors.groupingBy(Route::path, LinkedHashMap::new, Collectors.toList()))
                .forEach((path, own) -> paths.put(
                        path,
                        own.stream()
                                .collect(Collectors.toMap(
                                        route -> route.method().toLowerCase(Locale.ROOT), OpenApi::operation))));
        Map<String, Object> schemas = new TreeMap<>();
        messages.forEach((name, message) -> schemas.put(name, schema(message)));
        Map<String, Object> document = Map.of(
                "openapi",
                "3.1.0",
                "info",
                Map.of(
                        "title",
                        "CEF",
                        "version",
                        "1",
                        "description",
                        "Options are named as the flags of `cef` are. cef.proto says what each member means."),
                "paths",
                paths,
                "components",
                Map.of(
                        "schemas",
                        schemas,
                        "securitySchemes",
                        Map.of("token", Map.of("type", "http", "scheme", "bearer"))));
        return Routes.line(MessageJson.object(json -> writeMembers(document, json)));
    }

    private static Map<String, Object> operation(Route route) {
        Stream<Map<String, Object>> inPath = Stream.of(route.path().split("/"))
                .filter(part -> part.startsWith("{"))
                .map(part -> parameter(part.replaceAll("[{}]", ""), "path"));
        Descriptor message = route.message();
        Right right = route.right();
        Map<String, Object> error =
                Map.of("schema", Map.of("type", "object", "properties", Map.of("error", Map.of("type", "string"))));
        Map<String, Object> operation = new HashMap<>(Map.of(
                "summary", route.summary(),
                "security", right == null ? List.of() : List.of(Map.of("token", List.of(SettingValues.word(right)))),
                "parameters",
                        Stream.concat(inPath, route.options().stream().map(name -> parameter(name, "query")))
                                .toList(),
                "responses",
                        Map.of(
                                "200",
                                        Map.of(
                                                "description",
                                                "Done.",
                                                "content",
                                                Map.of(
                                                        route.gives(),
                                                        message == null
                                                                ? Map.of()
                                                                : Map.of("schema", reference(message)))),
                                "default", Map.of("description", FAILURES, "content", Map.of(Route.JSON, error)))));
        if (!route.takes().isEmpty()) {
            operation.put(
                    "requestBody",
                    Map.of(
                            "content",
                            route.takes().stream().collect(Collectors.toMap(type -> type, type -> Map.of()))));
        }
        return operation;
    }

    private static Map<String, Object> parameter(String name, String place) {
        return Map.of("name", name, "in", place, "required", place.equals("path"), "schema", Map.of("type", "string"));
    }

    private static void collect(Descriptor message, Map<String, Descriptor> all) {
        if (all.put(message.getName(), message) == null && !isReason(message)) {
            message.getFields().stream()
                    .filter(field -> field.getJavaType() == FieldDescriptor.JavaType.MESSAGE)
                    .forEach(field -> collect(field.getMessageType(), all));
        }
    }

    private static boolean isReason(Descriptor message) {
        return message.equals(dev.cef.v1.Reason.getDescriptor());
    }

    private static Map<String, Object> schema(Descriptor message) {
        Map<String, Object> members = isReason(message)
                ? Map.of("feature", Map.of("type", "string"), "value", Map.of(), "effect", Map.of("type", "number"))
                : message.getFields().stream().collect(Collectors.toMap(FieldDescriptor::getJsonName, OpenApi::member));
        return Map.of("type", "object", "properties", members);
    }

    private static Object member(FieldDescriptor field) {
        Map<String, Object> one = switch (field.getJavaType()) {
            case MESSAGE -> reference(field.getMessageType());
            case ENUM ->
                Map.of(
                        "enum",
                        field.getEnumType().getValues().stream()
                                .map(MessageJson::word)
                                .toList());
            case INT, LONG ->
                MessageJson.isTime(field) ? Map.of("type", "string", "format", "date-time") : Map.of("type", "integer");
            case FLOAT, DOUBLE -> Map.of("type", "number");
            case BOOLEAN -> Map.of("type", "boolean");
            default -> Map.of("type", "string");
        };
        return field.isRepeated()
                ? Map.of("type", "array", "items", one)
                : field.hasPresence() ? Map.of("oneOf", List.of(one, Map.of("type", "null"))) : one;
    }

    private static Map<String, Object> reference(Descriptor message) {
        return Map.of("$ref", "#/components/schemas/" + message.getName());
    }

    private static void writeMembers(Map<?, ?> members, JsonGenerator json) throws IOException {
        for (String name :
                members.keySet().stream().map(String::valueOf).sorted().toList()) {
            json.writeFieldName(name);
            write(requireNonNull(members.get(name)), json);
        }
    }

    private static void write(Object value, JsonGenerator json) throws IOException {
        if (value instanceof Map<?, ?> members) {
            json.writeStartObject();
            writeMembers(members, json);
            json.writeEndObject();
        } else if (value instanceof List<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(item, json);
            }
            json.writeEndArray();
        } else {
            json.writeObject(value);
        }
    }
}
