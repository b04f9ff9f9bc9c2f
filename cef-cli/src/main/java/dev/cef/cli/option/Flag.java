package dev.cef.cli.option;

import java.util.function.Consumer;
import picocli.CommandLine.Model.ISetter;
import picocli.CommandLine.Model.OptionSpec;

/** Makes flags from a table, where an annotated field for each would only repeat it. */
public record Flag<V>(Class<V> type, Consumer<V> target) implements ISetter {
    /** A flag without help is hidden. */
    public OptionSpec.Builder named(String name, String label, String... help) {
        OptionSpec.Builder flag = OptionSpec.builder(name).paramLabel(label).description(help);
        return flag.type(type).hidden(help.length == 0).hasInitialValue(false).setter(this);
    }

    @Override
    public <T> T set(T value) {
        target.accept(type.cast(value));
        return value;
    }
}
