package dev.cef.domain.event;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A field that a pattern reads.
 *
 * @param names the first of these that the events have is taken, in any letter case
 * @param required if not, events may lack the field, and its values are then missing
 * @param place where the pattern asks for it
 * @param remedy for events that lack it, where there is a better one than the usual; else empty
 * @param parts for a time that stands in several fields, those fields, which are joined by a space; else empty
 * @param mayBeTime whether a value that is no number but a written time counts as its seconds since 1970
 */
public record Input(
        List<String> names,
        Kind kind,
        boolean required,
        Text place,
        String remedy,
        List<Input> parts,
        boolean mayBeTime) {
    /** How a field's values are put into a batch. A missing number is NaN, and missing text is null. The names go into stored fingerprints: never change one. */
    public enum Kind {
        /** As a number. One that cannot be read is missing, and the user is told. */
        NUMBER,
        /** As text. Only an empty value is missing. */
        TEXT,
        /** As the number 1 for true, yes, y, t, on or 1, and 0 for their opposites; otherwise as a number is. */
        FLAG,
        /** As text, and as a number where it is one. The usual spellings of "missing" are missing in both. */
        ANY,
        /** As the events' own time is, and then as the number of seconds since 1970. */
        TIME;

        public boolean hasNumbers() {
            return this != TEXT;
        }

        public boolean hasTexts() {
            return this == TEXT || this == ANY;
        }
    }

    public Input {
        names = List.copyOf(names);
    }

    public Input(List<String> names, Kind kind, boolean required, Text place) {
        this(names, kind, required, place, "");
    }

    public Input(List<String> names, Kind kind, boolean required, Text place, String remedy) {
        this(names, kind, required, place, remedy, List.of(), false);
    }

    /** A time that stands in one field or in several. */
    public static Input joining(List<Input> parts) {
        String name = parts.stream().map(Input::name).collect(Collectors.joining(" + "));
        return parts.size() == 1
                ? parts.get(0)
                : new Input(List.of(name), Kind.TEXT, true, parts.get(0).place(), "", List.copyOf(parts), false);
    }

    /** The fields that events must have for it. */
    public List<Input> sources() {
        return parts.isEmpty() ? List.of(this) : parts;
    }

    public Input optional() {
        return new Input(names, kind, false, place, remedy, parts, mayBeTime);
    }

    public Input orTime() {
        return new Input(names, kind, required, place, remedy, parts, true);
    }

    /** A time as conditions see it. */
    public static double seconds(long nanos) {
        return Math.floorDiv(nanos, 1_000_000_000L) + Math.floorMod(nanos, 1_000_000_000L) / 1e9;
    }

    /** The nearest microsecond, since a double holds today's seconds no finer. Too far off, it is the end of the range. */
    public static long nanos(double seconds) {
        long micros = Math.round(seconds * 1e6);
        return 1000 * Math.max(Long.MIN_VALUE / 1000, Math.min(Long.MAX_VALUE / 1000, micros));
    }

    public static Input of(Text name, Kind kind) {
        return new Input(List.of(name.value()), kind, true, name);
    }

    public String name() {
        return names.get(0);
    }

    /** The error for events, such as a file's, that have only the fields given. */
    public InputException notFoundIn(String events, Collection<String> fields) {
        String others = names.size() > 1 ? " (or " + Words.list(names.subList(1, names.size())) + ")" : "";
        String guess = Words.guess(name(), fields);
        String usual = guess.isEmpty() ? "; name one of these, or map one to it under 'fields'" : "";
        return place.error("unknown field " + Words.quote(name()) + others + "; " + guess + events + " has "
                + Words.list(fields) + (remedy.isEmpty() ? usual : "; " + remedy));
    }
}
