package dev.cef.domain.language.condition;

import dev.cef.domain.event.Input;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** An input, equal to any other that reads the same field in the same way, wherever the pattern asks for it. */
public final class FieldName {
    private final Input input;
    private final List<String> names;

    FieldName(Input input) {
        this.input = input;
        names = input.names().stream()
                .map(name -> name.toLowerCase(Locale.ROOT))
                .toList();
    }

    public Input input() {
        return input;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FieldName that
                && names.equals(that.names)
                && input.kind() == that.input.kind()
                && input.required() == that.input.required();
    }

    @Override
    public int hashCode() {
        return names.hashCode();
    }

    /** Goes into stored fingerprints: never change it. */
    @Override
    public String toString() {
        return names + " " + input.kind();
    }
}
