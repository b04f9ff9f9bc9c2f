package dev.cef.application.event;

import static java.util.Objects.requireNonNull;

import dev.cef.application.event.EventFault.Cause;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.port.CellFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Turns columns of values into events. A front end only finds each field's values; the rules are here:
 *
 * <ul>
 *   <li>An event without its whole key, or without a readable time, is rejected, and reported once.
 *   <li>An absent field has missing values.
 *   <li>An unreadable number is reported, and is missing. Where the field may be text too, it is just text.
 * </ul>
 *
 * <p>Event files are read from their bytes, for speed; {@code EventConformanceTest} holds them to the same rules. The
 * server replays its journal through this class, so a change of rules changes what a stored journal means. For one
 * thread.
 */
public final class EventAssembler {
    /** Stands for a missing time, as it does in NumPy and pandas. */
    public static final long NO_TIME = Long.MIN_VALUE;

    private static final java.util.regex.Pattern DAY_OR_MONTH_FIRST =
            java.util.regex.Pattern.compile("(0?[1-9]|1[0-2])([-./])(0?[1-9]|1[0-2])\\2(19|20)\\d\\d([ T]\\d\\d?:.*)?");

    private final Schema schema;
    private final @Nullable ValueColumn[] key;
    private final IntToLongFunction times;
    private final @Nullable ValueColumn[] inputs;
    private final Input.Kind[] kinds;
    private final boolean rejectsUnreadable;
    private final boolean rejectsRounded;

    /**
     * A column is null where its field is absent.
     *
     * @param key a column for each of the key's fields, or a single one of whole keys
     * @param times gives a row's nanoseconds since 1970 or {@link #NO_TIME}, or throws an {@link InputException}
     * @param inputs a column for each of the schema's inputs
     */
    public EventAssembler(
            Schema schema,
            List<? extends @Nullable ValueColumn> key,
            IntToLongFunction times,
            List<? extends @Nullable ValueColumn> inputs,
            Set<ReadingPolicy> policies) {
        this.schema = schema;
        this.key = key.toArray(new ValueColumn[0]);
        this.times = times;
        this.inputs = inputs.toArray(new ValueColumn[0]);
        kinds = new Input.Kind[inputs.size()];
        Arrays.setAll(kinds, column -> schema.inputs().get(column).kind());
        rejectsUnreadable = policies.contains(ReadingPolicy.REJECT_UNREADABLE_NUMBERS);
        rejectsRounded = !policies.contains(ReadingPolicy.ROUNDED_KEYS);
    }

    /** The times that stand in one column of texts, or in several, which are joined by a space. An event that lacks a part has none. */
    public static IntToLongFunction joinedTimes(List<? extends @Nullable ValueColumn> parts, CellFormat.Reader cells) {
        return row -> {
            String whole = null;
            for (ValueColumn part : parts) {
                String text = part == null ? null : part.text(row);
                if (text == null) {
                    return NO_TIME;
                }
                whole = whole == null ? text : whole + " " + text;
            }
            return whole == null ? NO_TIME : cells.time(whole);
        };
    }

    /**
     * Adds those of the rows {@code from} to {@code from + count - 1} that are not rejected to a batch, which must have
     * room for all. A row's origin is {@code firstOrigin} plus its number.
     */
    public void append(int from, int count, long firstOrigin, EventBatch out, Consumer<EventFault> faults) {
        int start = out.size();
        boolean anyUnreadable = false;
        for (int column = 0; column < inputs.length; column++) {
            anyUnreadable |= fillColumn(column, from, count, out);
        }
        int size = start;
        for (int row = from; row < from + count; row++) {
            int to = start + row - from;
            out.origins()[to] = firstOrigin + row;
            EventFault fault = writeKey(row, out, to);
            if (fault == null && schema.timed()) {
                fault = writeTime(row, out, to);
            }
            int checked = anyUnreadable && rejectsUnreadable ? kinds.length : 0;
            for (int column = 0; fault == null && column < checked; column++) {
                fault = clearUnreadable(column, firstOrigin, out, to);
            }
            if (fault != null) {
                faults.accept(fault);
                continue;
            }
            if (size < to) {
                out.copyRow(out, to, size);
            }
            size++;
        }
        out.setSize(size);
        for (int column = 0; anyUnreadable && column < kinds.length; column++) {
            for (int at = start; at < size; at++) {
                EventFault fault = clearUnreadable(column, firstOrigin, out, at);
                if (fault != null) {
                    faults.accept(fault);
                }
            }
        }
    }

    /** Writes behind the batch's last event, and tells whether it left an unreadable number there, as infinity. */
    private boolean fillColumn(int column, int from, int count, EventBatch out) {
        ValueColumn values = inputs[column];
        Input.Kind kind = kinds[column];
        double[] numbers = out.numbers(column);
        @Nullable String[] texts = out.texts(column);
        int shift = out.size() - from;
        boolean anyUnreadable = false;
        for (int row = from; row < from + count; row++) {
            if (kind == Input.Kind.TEXT) {
                texts[shift + row] = values == null ? null : values.text(row);
                continue;
            }
            double number = values == null ? Double.NaN : values.number(row);
            if (kind == Input.Kind.ANY) {
                String text = values == null || Double.isNaN(number) ? null : values.text(row);
                // As text, such dates would compare in the wrong order.
                boolean unclear = Double.isInfinite(number)
                        && text != null
                        && schema.inputs().get(column).mayBeTime()
                        && DAY_OR_MONTH_FIRST.matcher(text).matches();
                texts[shift + row] = unclear ? null : text;
                number = Double.isInfinite(number) && !unclear ? Double.NaN : number;
            }
            anyUnreadable |= Double.isInfinite(number);
            numbers[shift + row] = number;
        }
        return anyUnreadable;
    }

    private @Nullable EventFault clearUnreadable(int column, long firstOrigin, EventBatch out, int at) {
        if (!kinds[column].hasNumbers() || !Double.isInfinite(out.numbers(column)[at])) {
            return null;
        }
        out.numbers(column)[at] = Double.NaN;
        long origin = out.origins()[at];
        String value = requireNonNull(inputs[column]).text((int) (origin - firstOrigin));
        return new EventFault(Cause.UNREADABLE_NUMBER, origin, schema.inputs().get(column), String.valueOf(value));
    }

    private @Nullable EventFault writeKey(int row, EventBatch out, int to) {
        List<String> parts = key.length > 1 ? new ArrayList<>(key.length) : null;
        for (int field = 0; field < key.length; field++) {
            ValueColumn values = key[field];
            String part = values == null ? null : values.text(row);
            if (part == null) {
                return new EventFault(
                        Cause.NO_KEY, out.origins()[to], schema.key().get(field), "");
            } else if (rejectsRounded && requireNonNull(values).isRounded(row)) {
                return new EventFault(
                        Cause.ROUNDED_KEY,
                        out.origins()[to],
                        schema.key().get(field),
                        "the key " + part
                                + " came as a floating-point number, which from 2^53 on cannot be told from its neighbours; give it as text");
            } else if (parts == null) {
                out.keys()[to] = part;
            } else {
                parts.add(part);
            }
        }
        if (parts != null) {
            out.keys()[to] = Schema.joinKey(parts);
        }
        return null;
    }

    private @Nullable EventFault writeTime(int row, EventBatch out, int to) {
        Input field = requireNonNull(schema.time());
        try {
            out.times()[to] = times.applyAsLong(row);
        } catch (InputException e) {
            return new EventFault(Cause.UNREADABLE_TIME, out.origins()[to], field, String.valueOf(e.getMessage()));
        }
        return out.times()[to] == NO_TIME ? new EventFault(Cause.NO_TIME, out.origins()[to], field, "") : null;
    }
}
