package dev.cef.domain.matching.partial;

import dev.cef.domain.language.condition.Reference;
import dev.cef.domain.language.condition.Statistic;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.matching.aggregate.DistinctValues;
import dev.cef.domain.matching.column.Registers;
import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The values that a partial match keeps for the pattern's references. Each reference has a few of its numbers, and one
 * of its objects: a text, or the set of a {@code distinct}. No event is kept for them.
 */
final class Captures {
    private static final @Nullable Object[] NO_OBJECTS = {};

    private final Term[] references;
    private final Statistic[] statistics;

    /** Each reference's two operands. */
    private final Term[] values;

    private final Term[] presences;

    /** Where each reference's numbers begin, and after the last, how many there are. */
    private final int[] starts;

    private final double[] noNumbers;
    private final @Nullable Object[] noObjects;

    Captures(List<Term> all) {
        references = all.toArray(Term[]::new);
        statistics = all.stream()
                .map(term -> term.detail(Reference.class).statistic())
                .toArray(Statistic[]::new);
        values = all.stream().map(term -> term.operand(0)).toArray(Term[]::new);
        presences = all.stream().map(term -> term.operand(1)).toArray(Term[]::new);
        starts = new int[references.length + 1];
        DoubleStream.Builder empty = DoubleStream.builder();
        for (int reference = 0; reference < references.length; reference++) {
            double[] numbers = switch (statistics[reference]) {
                case COUNT, SUM, DISTINCT -> new double[1];
                // The count and the sum; or the count, the mean, and the sum of squared deviations.
                case AVG -> new double[2];
                case STDDEV -> new double[3];
                default -> new double[] {Double.NaN};
            };
            Arrays.stream(numbers).forEach(empty);
            starts[reference + 1] = starts[reference] + numbers.length;
        }
        noNumbers = empty.build().toArray();
        noObjects = IntStream.range(0, references.length).anyMatch(this::hasObject)
                ? new Object[references.length]
                : NO_OBJECTS;
    }

    /** A partial match that has used no event yet. */
    PartialMatch start(int position) {
        return new PartialMatch(position, Long.MAX_VALUE, noNumbers, noObjects, null, 0);
    }

    int numberOf(Term reference) {
        return Arrays.asList(references).indexOf(reference);
    }

    /** The references that an event changes when it is used under this name. */
    int[] of(@Nullable String name) {
        return IntStream.range(0, references.length)
                .filter(reference ->
                        references[reference].detail(Reference.class).name().equals(name))
                .toArray();
    }

    /** Takes a row's value into fresh copies of a partial match's arrays. */
    void add(int reference, Registers registers, int row, double[] numbers, @Nullable Object[] objects) {
        double value = registers.number(values[reference], row);
        String text = registers.text(presences[reference], row);
        Statistic statistic = statistics[reference];
        int at = starts[reference];
        if (statistic != Statistic.LATEST && text == null && Double.isNaN(value)) {
            return;
        }
        switch (statistic) {
            case COUNT, SUM -> numbers[at] += value;
            case AVG -> {
                numbers[at]++;
                numbers[at + 1] += value;
            }
            case STDDEV -> {
                // Welford's update.
                double deviation = value - numbers[at + 1];
                numbers[at + 1] += deviation / ++numbers[at];
                numbers[at + 2] += deviation * (value - numbers[at + 1]);
            }
            case LOWEST -> numbers[at] = numbers[at] <= value ? numbers[at] : value;
            case HIGHEST -> numbers[at] = numbers[at] >= value ? numbers[at] : value;
            case DISTINCT ->
                objects[reference] = with((Set<?>) objects[reference], DistinctValues.identity(value, text));
            default -> {
                boolean kept = statistic == Statistic.FIRST
                        && (hasObject(reference) ? objects[reference] != null : !Double.isNaN(numbers[at]));
                numbers[at] = kept ? numbers[at] : value;
                if (!kept && hasObject(reference)) {
                    objects[reference] = text;
                }
            }
        }
    }

    double number(int reference, PartialMatch match) {
        double[] numbers = match.numbers();
        int at = starts[reference];
        return switch (statistics[reference]) {
            case AVG -> numbers[at + 1] / numbers[at];
            case STDDEV -> numbers[at] < 2 ? Double.NaN : Math.sqrt(numbers[at + 2] / (numbers[at] - 1));
            case DISTINCT -> match.objects()[reference] instanceof Set<?> set ? set.size() : 0;
            default -> numbers[at];
        };
    }

    @Nullable
    String text(int reference, PartialMatch match) {
        return match.objects().length > 0 && match.objects()[reference] instanceof String text ? text : null;
    }

    /** Whether a number that is not missing is its whole state. */
    boolean isOneNumber(int reference) {
        return references[reference].sort() == Term.Sort.NUMBER
                && starts[reference + 1] == starts[reference] + 1
                && statistics[reference] != Statistic.DISTINCT;
    }

    boolean hasSets() {
        return Arrays.asList(statistics).contains(Statistic.DISTINCT);
    }

    /** Whether the two go on alike for this reference, whatever events they use. */
    boolean same(int reference, PartialMatch one, PartialMatch other) {
        int from = starts[reference];
        int to = starts[reference + 1];
        return Arrays.equals(one.numbers(), from, to, other.numbers(), from, to)
                && (one.objects().length == 0 || Objects.equals(one.objects()[reference], other.objects()[reference]));
    }

    int hash(int reference, PartialMatch match) {
        return 31 * Double.hashCode(match.numbers()[starts[reference + 1] - 1])
                + (match.objects().length == 0 ? 0 : Objects.hashCode(match.objects()[reference]));
    }

    /** How many values the sets of a partial match hold. */
    static long held(PartialMatch match) {
        long held = 0;
        for (Object object : match.objects()) {
            held += object instanceof Set<?> set ? set.size() : 0;
        }
        return held;
    }

    void write(PartialMatch match, Packer out) {
        Arrays.stream(match.numbers()).forEach(out::number);
        for (int reference = 0; reference < noObjects.length; reference++) {
            Set<?> distinct = match.objects()[reference] instanceof Set<?> set ? set : Set.of();
            out.text(text(reference, match)).count(distinct.size());
            distinct.forEach(value -> DistinctValues.write(value, out));
        }
    }

    PartialMatch read(int position, long end, @Nullable Trail trail, long choice, Unpacker in) {
        double[] numbers = new double[noNumbers.length];
        Arrays.setAll(numbers, at -> in.number());
        @Nullable Object[] objects = noObjects.clone();
        for (int reference = 0; reference < objects.length; reference++) {
            String text = in.text();
            Set<Object> distinct = new HashSet<>();
            for (int left = in.size(); left > 0; left--) {
                distinct.add(DistinctValues.readIdentity(in));
            }
            objects[reference] = distinct.isEmpty() ? text : distinct;
        }
        return new PartialMatch(position, end, numbers, objects, trail, choice);
    }

    boolean hasObject(int reference) {
        return statistics[reference] == Statistic.DISTINCT || presences[reference].sort() == Term.Sort.TEXT;
    }

    /** Sets are shared, so one that grows is copied. */
    private static Set<?> with(@Nullable Set<?> values, Object value) {
        if (values != null && values.contains(value)) {
            return values;
        }
        Set<Object> more = values == null ? new HashSet<>() : new HashSet<>(values);
        more.add(value);
        return more;
    }
}
