package dev.cef.cli.init;

import dev.cef.domain.event.Input;
import dev.cef.domain.fault.Words;
import dev.cef.domain.port.CellFormat;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a sample shows of one field. */
final class FieldProfile {
    /** A field has a type if this share of its values has it. */
    private static final double NEARLY_ALL = 0.95;

    private static final int VALUES_TRIED = 200;
    private static final String CLOCK =
            "(?i)([01]?\\d|2[0-4])(:[0-5]\\d(:[0-5]\\d([.,]\\d+)?)?|(\\.[0-5]\\d){2})( ?[ap]m)?";
    private static final String DATE = "\\w{1,4}[-./ ]\\w{1,9}[-./ ,]+\\d{1,4}(T00:00:00Z?)?";

    enum Type {
        EMPTY,
        INTEGER,
        NUMBER,
        BOOLEAN,
        DATE,
        CLOCK,
        TIME,
        TEXT
    }

    final String name;
    private final Map<String, Integer> counts = new LinkedHashMap<>();
    private final DoubleStream.Builder seenNumbers = DoubleStream.builder();
    private double[] numbers = {};
    private Type type = Type.EMPTY;
    private int rows;
    private int present;

    FieldProfile(String name) {
        this.name = name;
    }

    void add(@Nullable String text, double number) {
        rows++;
        if (text != null) {
            present++;
            counts.merge(text, 1, Integer::sum);
        }
        if (!Double.isNaN(number)) {
            seenNumbers.add(number);
        }
    }

    /** After the last value. */
    void settle(CellFormat.Reader cells) {
        numbers = seenNumbers.build().sorted().toArray();
        if (present == 0) {
            type = Type.EMPTY;
        } else if (nearlyAll(value -> value.matches(CLOCK))) {
            type = Type.CLOCK;
        } else if (numbers.length >= NEARLY_ALL * present) {
            type = Arrays.stream(numbers).allMatch(number -> number == Math.rint(number)) ? Type.INTEGER : Type.NUMBER;
        } else if (nearlyAll(value -> value.matches("(?i)true|false|yes|no"))) {
            type = Type.BOOLEAN;
        } else if (nearlyAll(
                value -> (value.matches(DATE) || !value.matches("[-+]?[0-9.,]+")) && isTime(cells, value))) {
            type = nearlyAll(value -> value.matches(DATE)) ? Type.DATE : Type.TIME;
        } else {
            type = Type.TEXT;
        }
    }

    /** A date whose day and month may be either way round is one, and the whole column will show which. */
    private static boolean isTime(CellFormat.Reader cells, String value) {
        return value.matches("\\d\\d?[-./]\\d\\d?[-./]\\d\\d(\\d\\d)?([ T]\\d\\d?[:.].*)?")
                || Double.isFinite(cells.number(value, Input.Kind.TIME));
    }

    private boolean nearlyAll(Predicate<String> test) {
        return counts.keySet().stream().limit(VALUES_TRIED).filter(test).count()
                >= NEARLY_ALL * Math.min(VALUES_TRIED, counts.size());
    }

    Type type() {
        return type;
    }

    boolean isNumeric() {
        return type == Type.INTEGER || type == Type.NUMBER;
    }

    int distinct() {
        return counts.size();
    }

    int present() {
        return present;
    }

    double missingShare() {
        return rows == 0 ? 1 : 1 - (double) present / rows;
    }

    /** For a numeric field; {@code share} runs from 0, the least value, to 1. */
    double quantile(double share) {
        return numbers[(int) (share * (numbers.length - 1))];
    }

    /** The most frequent values first. */
    List<String> commonest(int most) {
        return counts.entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .limit(most)
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Whether one of the name's words is among these, which are parted by {@code |}. */
    boolean isCalled(String words) {
        return Stream.of(name.split("[^\\p{L}]+|(?<=\\p{Ll})(?=\\p{Lu})"))
                .anyMatch(word -> word.matches("(?i)" + words));
    }

    /** For people. Times are shown as they are written, in the order in which they stand. */
    String range() {
        if (isNumeric()) {
            return Words.number(quantile(0)) + " to " + Words.number(quantile(1));
        } else if (type == Type.TIME || type == Type.DATE || type == Type.CLOCK) {
            List<String> all = List.copyOf(counts.keySet());
            boolean sortable = all.get(0).matches("\\d{4}-.*|\\d\\d[:.]\\d\\d([:.]\\d\\d)?")
                    && (type == Type.CLOCK || all.get(0).charAt(4) == '-');
            return Words.plain(
                    sortable
                            ? Collections.min(all) + " to " + Collections.max(all)
                            : all.get(0) + " .. " + all.get(all.size() - 1));
        }
        return present == 0
                ? ""
                : Words.count(distinct(), "value") + ": "
                        + commonest(3).stream()
                                .map(value -> Words.plain(value.length() > 24 ? value.substring(0, 24) + ".." : value))
                                .collect(Collectors.joining(", "))
                        + (distinct() > 3 ? ", .." : "");
    }
}
