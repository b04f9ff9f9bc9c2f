package dev.cef.adapters.flink;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.event.Input;
import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;

/**
 * The names and kinds of an event's values. They travel with every event, so that a model that reads others can still
 * use it, and so they are short: a field's aliases are kept only as a hash.
 */
final class EventLayout {
    /** Stored by their place here. */
    static final List<Input.Kind> KINDS =
            List.of(Input.Kind.NUMBER, Input.Kind.TEXT, Input.Kind.FLAG, Input.Kind.ANY, Input.Kind.TIME);

    private record Column(Input.Kind kind, String name, int aliases) {
        static Column of(Input input) {
            List<String> further = input.names().subList(1, input.names().size());
            return new Column(
                    input.kind(),
                    input.names().get(0),
                    String.join("\n", further).toLowerCase(Locale.ROOT).hashCode());
        }

        boolean sameField(Column other) {
            return aliases == other.aliases && name.equalsIgnoreCase(other.name);
        }
    }

    private final Column[] columns;
    private final boolean hasTexts;
    private final byte[] packed;

    private EventLayout(Column[] columns) {
        this.columns = columns;
        hasTexts = Arrays.stream(columns).anyMatch(column -> column.kind.hasTexts());
        Packer out = new Packer().count(columns.length);
        for (Column column : columns) {
            out.count(KINDS.indexOf(column.kind)).text(column.name).count(Integer.toUnsignedLong(column.aliases));
        }
        packed = out.take();
    }

    static EventLayout of(List<Input> inputs) {
        return new EventLayout(inputs.stream().map(Column::of).toArray(Column[]::new));
    }

    static EventLayout unpack(byte[] packed) {
        Unpacker in = new Unpacker(packed);
        Column[] columns = new Column[in.size()];
        for (int i = 0; i < columns.length; i++) {
            columns[i] = new Column(KINDS.get((int) in.count()), requireNonNull(in.text()), (int) in.count());
        }
        return new EventLayout(columns);
    }

    /** Whether one column would serve both. */
    static boolean same(Input one, Input other) {
        return one.kind() == other.kind() && Column.of(one).sameField(Column.of(other));
    }

    /** Not to be changed. */
    byte[] packed() {
        return packed;
    }

    int size() {
        return columns.length;
    }

    String name(int column) {
        return columns[column].name;
    }

    Input.Kind kind(int column) {
        return columns[column].kind;
    }

    boolean hasTexts() {
        return hasTexts;
    }

    /** For each wanted input, the column of its name that has such values, best of the same kind; else -1. */
    int[] sources(List<Input> inputs, Predicate<Input.Kind> has) {
        int[] sources = new int[inputs.size()];
        Arrays.fill(sources, -1);
        for (int to = 0; to < sources.length; to++) {
            Column wanted = Column.of(inputs.get(to));
            for (int from = 0; from < columns.length; from++) {
                if (has.test(kind(from))
                        && columns[from].sameField(wanted)
                        && (sources[to] < 0 || kind(from) == wanted.kind)) {
                    sources[to] = from;
                }
            }
        }
        return sources;
    }
}
