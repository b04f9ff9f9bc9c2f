package dev.cef.application.event;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import dev.cef.domain.port.CellFormat;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes Java values by the names of their fields to the {@link EventAssembler}: set the values, then {@link #append}.
 * Names match in any letter case; of two that differ only in that, the one spelled as in the pattern is taken. For one
 * thread.
 */
public final class JavaEvents {
    /** Names that come from the data must not fill the heap. */
    private static final int MOST_NAMES = 10_000;

    private final List<Input> fields;
    private final JavaColumn[] columns;
    private final EventAssembler assembler;
    private final boolean rejectsAbsent;

    /** How many of the first fields take the first value of their name, however it is spelled. */
    private final int keysAsGiven;

    private final Map<String, NameMatch[]> matchesByName = new HashMap<>();

    /** For each field, the rank of the name under which {@link #setField} got its value. */
    private final int[] ranks;

    /** A name stands for this field. Of several that do, the one of the lowest rank is taken. */
    private record NameMatch(int field, int rank) {}

    public JavaEvents(Schema schema, CellFormat.Reader cells, Set<ReadingPolicy> policies) {
        fields = schema.sources();
        int named = schema.fields().size();
        int keys = schema.key().size();
        columns = new JavaColumn[fields.size()];
        Arrays.setAll(columns, field -> new JavaColumn(fields.get(field), field < keys, cells, policies));
        List<JavaColumn> all = List.of(columns);
        assembler = new EventAssembler(
                schema,
                all.subList(0, keys),
                named == all.size()
                        ? row -> columns[keys].time(row)
                        : EventAssembler.joinedTimes(
                                Stream.concat(
                                                Stream.of(columns[keys]),
                                                all.stream().skip(named))
                                        .toList(),
                                cells),
                all.subList(named - schema.inputs().size(), named),
                policies);
        rejectsAbsent = policies.contains(ReadingPolicy.REJECT_ABSENT_FIELDS);
        keysAsGiven = policies.contains(ReadingPolicy.KEYS_AS_GIVEN) ? keys : 0;
        ranks = new int[columns.length];
    }

    /** Nanoseconds since 1970. A time that is too far off for that is an {@link InputException}. */
    public static long nanos(Instant time) {
        try {
            return Instant.EPOCH.until(time, ChronoUnit.NANOS);
        } catch (ArithmeticException tooFar) {
            throw new InputException(
                    "the time " + time + " is not within the years 1678 to 2261; check its unit", tooFar);
        }
    }

    /** The cause of a fault and its remedy, for an event that it rejected. */
    public static String describe(EventFault fault) {
        String field = Words.quote(fault.field().name());
        return switch (fault.cause()) {
            case NO_KEY, NO_TIME -> "no value for " + field + "; every event needs its key and its time";
            case UNREADABLE_TIME, ROUNDED_KEY -> fault.detail();
            case UNREADABLE_NUMBER ->
                Words.quote(fault.detail()) + " in " + field + " is no "
                        + (fault.field().kind() == Input.Kind.FLAG
                                ? "flag"
                                : fault.field().kind() == Input.Kind.TIME ? "time" : "finite number")
                        + "; correct it, or give null for a missing value";
        };
    }

    /** Sets one event, as row 0. An absent field that the policies do not allow is an {@link InputException}. */
    public void setEvent(Map<String, ?> event) {
        setAll(event, false);
    }

    /** As {@link #setEvent}, for many rows: arrays of doubles, of strings, or of longs that are times in nanoseconds. */
    public void setColumns(Map<String, ?> arrays) {
        setAll(arrays, true);
    }

    /** Starts one event, as row 0, whose fields are missing until {@link #setField} gives them. */
    public void startEvent() {
        Arrays.fill(ranks, Integer.MAX_VALUE);
        for (JavaColumn column : columns) {
            column.set(null, false);
        }
    }

    /** Ignores a field that the pattern does not read. */
    public void setField(String name, @Nullable Object value) {
        NameMatch[] matches = matchesByName.get(name);
        if (matches == null) {
            matches = match(name);
            if (matchesByName.size() < MOST_NAMES) {
                matchesByName.put(name, matches);
            }
        }
        for (NameMatch match : matches) {
            if (match.rank < ranks[match.field]) {
                ranks[match.field] = match.rank;
                columns[match.field].set(value, false);
            }
        }
    }

    /** See {@link EventAssembler#append}. */
    public void append(int from, int count, long firstOrigin, EventBatch out, Consumer<EventFault> faults) {
        assembler.append(from, count, firstOrigin, out, faults);
    }

    private void setAll(Map<String, ?> values, boolean arrays) {
        for (int field = 0; field < columns.length; field++) {
            Input input = fields.get(field);
            String name = nameIn(values, input);
            if (name == null && rejectsAbsent && input.required()) {
                throw input.notFoundIn(arrays ? "the batch" : "the event", new TreeSet<>(values.keySet()));
            }
            columns[field].set(name == null ? null : values.get(name), arrays);
        }
    }

    private static @Nullable String nameIn(Map<String, ?> values, Input input) {
        for (String name : input.names()) {
            if (values.containsKey(name)) {
                return name;
            }
            for (String given : values.keySet()) {
                if (name.equalsIgnoreCase(given)) {
                    return given;
                }
            }
        }
        return null;
    }

    private NameMatch[] match(String given) {
        List<NameMatch> matches = new ArrayList<>();
        for (int field = 0; field < fields.size(); field++) {
            List<String> names = fields.get(field).names();
            for (int alias = 0; alias < names.size(); alias++) {
                if (names.get(alias).equalsIgnoreCase(given)) {
                    boolean preferred = field < keysAsGiven || names.get(alias).equals(given);
                    matches.add(new NameMatch(field, 2 * alias + (preferred ? 0 : 1)));
                }
            }
        }
        return matches.toArray(NameMatch[]::new);
    }
}
