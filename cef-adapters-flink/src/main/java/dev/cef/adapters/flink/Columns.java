package dev.cef.adapters.flink;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.event.Input;
import dev.cef.domain.fault.Text;
import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** The names and kinds of an event's values. They travel with it, so that a model that reads others can still use it. */
final class Columns {
    /** Stored by their place here. */
    private static final List<Input.Kind> KINDS =
            List.of(Input.Kind.NUMBER, Input.Kind.TEXT, Input.Kind.FLAG, Input.Kind.ANY);

    private final List<Input> inputs;
    private final Input.Kind[] kinds;
    private final boolean hasTexts;
    private final byte[] packed;

    Columns(List<Input> inputs) {
        this.inputs = List.copyOf(inputs);
        kinds = inputs.stream().map(Input::kind).toArray(Input.Kind[]::new);
        hasTexts = Arrays.stream(kinds).anyMatch(Input.Kind::hasTexts);
        Packer out = new Packer().count(inputs.size());
        for (Input input : inputs) {
            out.count(KINDS.indexOf(input.kind())).count(input.names().size());
            input.names().forEach(out::text);
        }
        packed = out.take();
    }

    static Columns unpack(byte[] packed) {
        Unpacker in = new Unpacker(packed);
        List<Input> inputs = new ArrayList<>();
        for (int left = in.size(); left > 0; left--) {
            Input.Kind kind = KINDS.get((int) in.count());
            List<String> names = new ArrayList<>();
            for (int more = in.size(); more > 0; more--) {
                names.add(requireNonNull(in.text()));
            }
            inputs.add(new Input(names, kind, false, Text.of(names.get(0), "an earlier model")));
        }
        return new Columns(inputs);
    }

    /** Not to be changed. */
    byte[] packed() {
        return packed;
    }

    List<Input> inputs() {
        return inputs;
    }

    int size() {
        return kinds.length;
    }

    Input.Kind kind(int column) {
        return kinds[column];
    }

    boolean hasTexts() {
        return hasTexts;
    }

    /** These, and then those of the others that are not among them. */
    Columns with(List<Input> others) {
        List<Input> all = new ArrayList<>(inputs);
        for (Input other : others) {
            if (all.stream().noneMatch(own -> own.kind() == other.kind() && sameField(own, other))) {
                all.add(other);
            }
        }
        return new Columns(all);
    }

    /** For each wanted input, the column of its name that has such values, best of the same kind; else -1. */
    int[] sources(List<Input> wanted, Predicate<Input.Kind> has) {
        int[] sources = new int[wanted.size()];
        Arrays.fill(sources, -1);
        for (int to = 0; to < sources.length; to++) {
            for (int from = 0; from < kinds.length; from++) {
                if (has.test(kinds[from])
                        && sameField(inputs.get(from), wanted.get(to))
                        && (sources[to] < 0 || kinds[from] == wanted.get(to).kind())) {
                    sources[to] = from;
                }
            }
        }
        return sources;
    }

    private static boolean sameField(Input one, Input other) {
        return String.join("\n", one.names()).equalsIgnoreCase(String.join("\n", other.names()));
    }
}
