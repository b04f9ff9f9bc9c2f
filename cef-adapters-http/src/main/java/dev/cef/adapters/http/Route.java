package dev.cef.adapters.http;

import com.google.protobuf.Descriptors.Descriptor;
import dev.cef.runtime.access.Right;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One method on one path, with what the OpenAPI file says of it.
 *
 * @param path with variable parts in braces
 * @param right null for one that needs no token
 * @param takes the media types of its body; none if it has none
 * @param gives the media type of its answer
 * @param message the answer's form, where it is a message of cef.proto as JSON
 */
record Route(
        String method,
        String path,
        @Nullable Right right,
        String summary,
        List<String> options,
        List<String> takes,
        String gives,
        @Nullable Descriptor message,
        Consumer<HttpCall> handler) {
    static final String JSON = "application/json";

    Route with(List<String> names) {
        return new Route(method, path, right, summary, names, takes, gives, message, handler);
    }

    Route taking(String... types) {
        return new Route(method, path, right, summary, options, List.of(types), gives, message, handler);
    }

    /** The variable parts by name, if the decoded parts of a path fit. */
    Optional<Map<String, String>> match(List<String> parts) {
        String[] own = path.split("/", -1);
        Map<String, String> variables = new HashMap<>();
        for (int part = 0; part < own.length && own.length == parts.size(); part++) {
            if (own[part].startsWith("{")) {
                variables.put(own[part].substring(1, own[part].length() - 1), parts.get(part));
            } else if (!own[part].equals(parts.get(part))) {
                return Optional.empty();
            }
        }
        return own.length == parts.size() ? Optional.of(variables) : Optional.empty();
    }
}
