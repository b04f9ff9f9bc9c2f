package dev.cef.spi;

import java.util.List;

/**
 * A field that a function or stage reads. The first of its names that the events have is taken, in any letter case.
 * Events may lack a field that is not required; its value is then missing.
 */
public record Field(List<String> names, Type type, boolean required) {
    public Field {
        names = List.copyOf(names);
        if (names.isEmpty() || (type != Type.NUMBER && type != Type.TEXT)) {
            throw new IllegalArgumentException("a field needs a name, and is a number or text");
        }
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
}
