package dev.cef.domain.language.condition;

import dev.cef.domain.event.Input;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.Named;
import dev.cef.domain.language.syntax.Span;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Turns the names that a pattern and its plugins use into the events' own, by the {@code fields} block. */
public final class FieldNames {
    private final Map<String, Text> columns = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final @Nullable Input time;

    /** Finding a place walks the condition, so only a field's first use pays for it. Filled while compiling. */
    private final Map<List<Object>, Input> asked = new HashMap<>();

    /** The fields that stand beside a time, or beside another field that may hold times. Filled while compiling. */
    private final Set<String> mayBeTimes = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    public FieldNames(List<Named> fields, @Nullable Text time) {
        this(fields, time, List.of());
    }

    /** {@code timeParts} stand in for {@code time} if there are any. */
    public FieldNames(List<Named> fields, @Nullable Text time, List<Text> timeParts) {
        for (Named field : fields) {
            if (columns.put(field.name().value(), field.value()) != null) {
                throw field.name()
                        .error(Words.quote(field.name().value())
                                + " stands twice under 'fields', where letter case does not count; remove one");
            }
        }
        this.time = time == null
                ? null
                : timeParts.isEmpty()
                        ? column(time, Input.Kind.TEXT)
                        : Input.joining(timeParts.stream()
                                .map(part -> column(part, Input.Kind.TEXT))
                                .toList());
    }

    /** The input as a source is to read it. This is no part of a term, whose fingerprint must stay as it was released. */
    public Input toRead(Input input) {
        boolean hasNumber = input.kind() == Input.Kind.NUMBER || input.kind() == Input.Kind.ANY;
        return hasNumber && mayBeTimes.contains(input.name()) ? input.orTime() : input;
    }

    void mayHoldTimes(Term... values) {
        Term.closure(List.of(values)).stream()
                .filter(term -> term.operator() == Term.Operator.FIELD)
                .forEach(term ->
                        mayBeTimes.add(term.detail(FieldName.class).input().name()));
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
