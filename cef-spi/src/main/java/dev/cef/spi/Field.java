package dev.cef.spi;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A field that a function or stage reads. The first of its names that the events have is taken, in any letter case.
 * Events may lack a field that is not required; its value is then missing.
 */
public final class Field {
    private final List<String> names;
    private final Type type;
    private final boolean required;

    private Field(List<String> names, Type type, boolean required) {
        if (names.isEmpty()) {
            throw new IllegalArgumentException("a field needs a name");
        }
        this.names = names;
        this.type = type;
        this.required = required;
    }

    public static Field number(String... names) {
        return new Field(List.of(names), Type.NUMBER, true);
    }

    public static Field text(String... names) {
        return new Field(List.of(names), Type.TEXT, true);
    }

    public Field optional() {
        return new Field(names, type, false);
    }

    public List<String> names() {
        return names;
    }

    /** {@link Type#NUMBER} or {@link Type#TEXT}. */
    public Type type() {
        return type;
    }

    public boolean required() {
        return required;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Field field
                && names.equals(field.names)
                && type == field.type
                && required == field.required;
    }

    @Override
    public int hashCode() {
        return Objects.hash(names, type, required);
    }

    @Override
    public String toString() {
        return "Field[names=" + names + ", type=" + type + ", required=" + required + "]";
    }
}
