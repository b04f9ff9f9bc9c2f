package dev.cef.domain.event;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a run needs of each event. A batch's columns are the inputs, in this order.
 *
 * @param key no fields for a single stream
 * @param copied how many of the last inputs are there to be copied into records
 * @param tiebreak the columns that order events of equal time
 * @param zone that of times which name none, unless the reader is given another; null to leave it to the reader
 */
public record Schema(
        List<Input> key,
        @Nullable Input time,
        List<Input> inputs,
        int copied,
        List<Integer> tiebreak,
        @Nullable ZoneId zone) {
    public Schema(List<Input> key, @Nullable Input time, List<Input> inputs, int copied) {
        this(key, time, inputs, copied, List.of(), null);
    }

    public Schema {
        key = List.copyOf(key);
        inputs = List.copyOf(inputs);
    }

    /** The text of a key of several fields. */
    public static String joinKey(List<String> parts) {
        return parts.stream()
                .map(part -> part.replace("\\", "\\\\").replace("|", "\\|"))
                .collect(Collectors.joining("|"));
    }

    /** The parts that {@link #joinKey} was given. */
    public static List<String> splitKey(String key) {
        List<String> parts = new ArrayList<>();
        StringBuilder part = new StringBuilder();
        for (int at = 0; at < key.length(); at++) {
            if (key.charAt(at) == '|') {
                parts.add(part.toString());
                part.setLength(0);
            } else {
                part.append(key.charAt(key.charAt(at) == '\\' ? ++at : at));
            }
        }
        parts.add(part.toString());
        return parts;
    }

    /** As {@link #fields}, and a time in parts has its first part in its place, and the others at the end. */
    public List<Input> sources() {
        List<Input> sources = fields();
        if (time != null) {
            sources.set(key.size(), time.sources().get(0));
            time.sources().stream().skip(1).forEach(sources::add);
        }
        return sources;
    }

    /** The key's fields, the time's, and then the inputs. */
    public List<Input> fields() {
        List<Input> fields = new ArrayList<>(key);
        if (time != null) {
            fields.add(time);
        }
        fields.addAll(inputs);
        return fields;
    }

    /** For each of this schema's inputs, the other's column of that name that has such values, best of the same kind; else -1. */
    public int[] columnsIn(List<Input> others, Predicate<Input.Kind> has) {
        int[] columns = new int[inputs.size()];
        Arrays.fill(columns, -1);
        for (int to = 0; to < columns.length; to++) {
            for (int from = 0; from < others.size(); from++) {
                Input old = others.get(from);
                boolean fits = has.test(old.kind())
                        && old.name().equalsIgnoreCase(inputs.get(to).name());
                columns[to] =
                        fits && (columns[to] < 0 || old.kind() == inputs.get(to).kind()) ? from : columns[to];
            }
        }
        return columns;
    }

    /** The order of two events of equal time: by each tiebreak, as numbers where both are. */
    public int compareTies(EventBatch one, int row, EventBatch other, int otherRow) {
        for (int column : tiebreak) {
            int order = compareTies(
                    one.numbers(column)[row],
                    one.texts(column)[row],
                    other.numbers(column)[otherRow],
                    other.texts(column)[otherRow]);
            if (order != 0) {
                return order;
            }
        }
        return 0;
    }

    /** Numbers come first, then other texts, then missing values, so that the order is total. */
    public static int compareTies(
            double number, @Nullable String text, double otherNumber, @Nullable String otherText) {
        int order = Double.compare(number + 0.0, otherNumber + 0.0);
        if (order != 0 || Math.abs(number) < 0x1p53) {
            return order;
        }
        return text == null || otherText == null
                ? Boolean.compare(text == null, otherText == null)
                : text.compareTo(otherText);
    }

    public boolean keyed() {
        return !key.isEmpty();
    }

    public boolean timed() {
        return time != null;
    }

    public int firstCopied() {
        return inputs.size() - copied;
    }
}
