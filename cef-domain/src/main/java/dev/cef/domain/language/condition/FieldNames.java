package dev.cef.domain.language.condition;

import dev.cef.domain.event.Input;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.Named;
import dev.cef.domain.language.syntax.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Turns the names that a pattern and its plugins use into the events' own, by the {@code fields} block. */
public final class FieldNames {
    private final Map<String, Text> columns = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final @Nullable Input time;

    /** Finding a place walks the condition, so only a field's first use pays for it. Filled while compiling. */
    private final Map<List<Object>, Input> asked = new HashMap<>();

    public FieldNames(List<Named> fields, @Nullable Text time) {
        for (Named field : fields) {
            if (columns.put(field.name().value(), field.value()) != null) {
                throw field.name()
                        .error(Words.quote(field.name().value())
                                + " stands twice under 'fields', where letter case does not count; remove one");
            }
        }
        this.time = time == null ? null : column(time, Input.Kind.TEXT);
    }

    public @Nullable Input time() {
        return time;
    }

    /** For a name that stands alone, where backticks are not needed but do no harm. */
    public Input column(Text name, Input.Kind kind) {
        Text column = columns.getOrDefault(bare(name.value()), name);
        return new Input(List.of(bare(column.value())), kind, true, column);
    }

    public boolean isMapped(String name) {
        return columns.containsKey(name);
    }

    public boolean isTime(String name) {
        Text column = columns.get(name);
        return time != null && time.name().equalsIgnoreCase(column == null ? name : bare(column.value()));
    }

    Input input(List<String> names, Input.Kind kind, boolean required, Span place, String remedy) {
        for (String name : names) {
            Text column = columns.get(name);
            if (column != null) {
                return new Input(List.of(bare(column.value())), kind, true, column);
            }
        }
        return asked.computeIfAbsent(
                List.of(names, kind, required), use -> new Input(names, kind, required, place.place(), remedy));
    }

    void needTime(String what, Span place) {
        if (time == null) {
            throw place.error(what + " needs the events' time; name its field under 'time'");
        }
    }

    /** A name that stands alone, without its backticks. */
    public static String bare(String name) {
        return name.length() > 2 && name.startsWith("`") && name.endsWith("`")
                ? name.substring(1, name.length() - 1).replace("``", "`")
                : name;
    }
}
