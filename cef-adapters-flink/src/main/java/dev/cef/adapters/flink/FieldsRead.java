package dev.cef.adapters.flink;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.event.Input;
import dev.cef.domain.fault.Text;
import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import java.util.ArrayList;
import java.util.List;

/** The fields that any model so far has read, each once. They are part of a reader's checkpoint. */
final class FieldsRead {
    private final List<Input> inputs = new ArrayList<>();

    List<Input> inputs() {
        return List.copyOf(inputs);
    }

    void addAll(List<Input> more) {
        more.forEach(this::add);
    }

    void addSaved(byte[] saved) {
        Unpacker in = new Unpacker(saved);
        for (int left = in.size(); left > 0; left--) {
            Input.Kind kind = EventLayout.KINDS.get((int) in.count());
            List<String> names = new ArrayList<>();
            for (int more = in.size(); more > 0; more--) {
                names.add(requireNonNull(in.text()));
            }
            add(new Input(names, kind, false, Text.of(names.get(0), "an earlier model")));
        }
    }

    byte[] save() {
        Packer out = new Packer().count(inputs.size());
        for (Input input : inputs) {
            out.count(EventLayout.KINDS.indexOf(input.kind()))
                    .count(input.names().size());
            input.names().forEach(out::text);
        }
        return out.take();
    }

    private void add(Input input) {
        if (inputs.stream().noneMatch(own -> EventLayout.same(own, input))) {
            inputs.add(input);
        }
    }
}
