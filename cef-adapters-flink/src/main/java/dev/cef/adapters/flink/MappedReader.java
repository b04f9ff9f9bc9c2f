package dev.cef.adapters.flink;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import dev.cef.domain.port.CellFormat;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts the fields that a {@link FieldMapper} names into a batch's columns. */
final class MappedReader<T> implements Decoder.Reader<T>, BiConsumer<String, @Nullable Object> {
    /** Names that come from the data must not fill the heap. */
    private static final int MOST_NAMES = 10_000;

    private final Schema schema;
    private final FieldMapper<T> mapper;
    private final CellFormat.Reader cells;

    /** The schema's inputs, then its key, then its time. */
    private final List<Input> wanted = new ArrayList<>();

    /** For a field's name: pairs of a place in {@link #wanted} and the name's rank among that input's names. */
    private final Map<String, int[][]> places = new HashMap<>();

    private final @Nullable Object[] values;
    private final int[] ranks;
    private final List<String> warnings = new ArrayList<>();

    MappedReader(Schema schema, FieldMapper<T> mapper, CellFormat.Reader cells) {
        this.schema = schema;
        this.mapper = mapper;
        this.cells = cells;
        wanted.addAll(schema.inputs());
        wanted.addAll(schema.key());
        Stream.ofNullable(schema.time()).forEach(wanted::add);
        values = new Object[wanted.size()];
        ranks = new int[wanted.size()];
    }

    static <T> Decoder<T> decoder(Setup setup, FieldMapper<T> mapper) {
        return schema -> new MappedReader<>(schema, mapper, setup.cells());
    }

    @Override
    public void accept(String name, @Nullable Object value) {
        int[][] found = places.get(name);
        if (found == null) {
            found = find(name);
            if (places.size() < MOST_NAMES) {
                places.put(name, found);
            }
        }
        for (int[] place : found) {
            if (place[1] < ranks[place[0]]) {
                ranks[place[0]] = place[1];
                values[place[0]] = value;
            }
        }
    }

    @Override
    public @Nullable String read(T object, EventBatch batch, int row) {
        Arrays.fill(values, null);
        Arrays.fill(ranks, Integer.MAX_VALUE);
        warnings.clear();
        mapper.map(object, this);
        try {
            batch.keys()[row] = key();
            batch.times()[row] = schema.timed() ? time(required(values.length - 1)) : 0;
        } catch (InputException unreadable) {
            return unreadable.getMessage();
        } catch (ArithmeticException tooFar) {
            return "the time " + values[values.length - 1] + " is not within the years 1678 to 2261; check its unit";
        }
        for (int column = 0; column < schema.inputs().size(); column++) {
            fill(column, batch, row);
        }
        return null;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    private int[][] find(String name) {
        List<int[]> found = new ArrayList<>();
        for (int place = 0; place < wanted.size(); place++) {
            List<String> names = wanted.get(place).names();
            for (int rank = 0; rank < names.size(); rank++) {
                if (names.get(rank).equalsIgnoreCase(name)) {
                    found.add(new int[] {place, rank});
                }
            }
        }
        return found.toArray(int[][]::new);
    }

    private String key() {
        int first = schema.inputs().size();
        if (schema.key().size() == 1) {
            return text(required(first));
        }
        return Schema.joinKey(IntStream.range(first, first + schema.key().size())
                .mapToObj(place -> text(required(place)))
                .toList());
    }

    private Object required(int place) {
        Object value = values[place];
        if (value == null || "".equals(value)) {
            throw new InputException("no value for "
                    + Words.quote(wanted.get(place).name()) + "; every event needs its key and its time");
        }
        return value;
    }

    private long time(Object value) {
        if (value instanceof Long || value instanceof Integer) {
            return Math.multiplyExact(((Number) value).longValue(), Times.MILLI);
        }
        return value instanceof Instant instant
                ? Duration.between(Instant.EPOCH, instant).toNanos()
                : cells.time(text(value));
    }

    private void fill(int column, EventBatch batch, int row) {
        Input input = wanted.get(column);
        Object value = values[column];
        boolean missing = value == null || "".equals(value);
        if (input.kind().hasNumbers()) {
            double number = value == null || missing ? Double.NaN : number(value, input.kind());
            missing = Double.isNaN(number);
            if (Double.isInfinite(number) && !input.kind().hasTexts()) {
                warnings.add(Words.quote(String.valueOf(value)) + " in " + Words.quote(input.name())
                        + " is no number, and counts as missing");
            }
            batch.numbers(column)[row] = Double.isInfinite(number) ? Double.NaN : number;
        }
        if (input.kind().hasTexts()) {
            batch.texts(column)[row] = value == null || missing ? null : text(value);
        }
    }

    private double number(Object value, Input.Kind kind) {
        // A float is read by its digits, so that 0.1f equals the pattern's 0.1.
        return value instanceof Number number && !(value instanceof Float)
                ? number.doubleValue()
                : cells.number(text(value), kind);
    }

    private static String text(Object value) {
        return value instanceof BigDecimal decimal ? decimal.toPlainString() : value.toString();
    }
}
