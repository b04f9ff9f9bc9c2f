package dev.cef.runtime.message;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import dev.cef.domain.port.CellFormat;
import dev.cef.runtime.CallException;
import dev.cef.runtime.CallException.Reason;
import dev.cef.v1.Column;
import dev.cef.v1.Event;
import dev.cef.v1.Field;
import dev.cef.v1.Refusal;
import dev.cef.v1.Texts;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The events of one request, by the columns that a schema asks for. Making one changes nothing. */
public final class BatchReader {
    private final dev.cef.v1.EventBatch request;
    private final boolean single;
    private final Schema schema;
    private final CellFormat.Reader cells;
    private final List<@Nullable ColumnReader> key = new ArrayList<>();
    private final List<@Nullable ColumnReader> inputs = new ArrayList<>();
    private final @Nullable ColumnReader time;

    /** What is wrong with a single event as a whole. */
    private @Nullable String flaw;

    private BatchReader(dev.cef.v1.EventBatch request, boolean single, Schema schema, CellFormat.Reader cells) {
        this.request = request;
        this.single = single;
        this.schema = schema;
        this.cells = cells;
        if (schema.keyed() && request.hasKeys()) {
            key.add(ColumnReader.of(request.getKeys(), cells));
        } else {
            schema.key().forEach(input -> key.add(find(input)));
        }
        Input timeInput = schema.time();
        time = timeInput == null || request.getTimesCount() > 0 ? null : find(timeInput);
        schema.inputs().subList(0, schema.firstCopied()).forEach(input -> inputs.add(find(input)));
        if (schema.copied() > 0) {
            inputs.add(request.hasTags() ? ColumnReader.of(request.getTags(), cells) : null);
        }
    }

    /** For a batch that {@link BatchShapes#check} has passed. The schema's copied field, if any, takes the tags. */
    public static BatchReader of(dev.cef.v1.EventBatch batch, Schema schema, CellFormat.Reader cells) {
        return new BatchReader(batch, false, schema, cells);
    }

    public static BatchReader of(Event event, Schema schema, CellFormat.Reader cells) {
        return new BatchReader(BatchShapes.of(event), true, schema, cells);
    }

    public int size() {
        return request.getSize();
    }

    /** Empty where the request leaves its keys in a column. */
    Texts keys() {
        return request.getKeys();
    }

    boolean vouched() {
        return request.getVouched();
    }

    /** Fills the batch with those of the rows that are events. Row 0 has the number {@code first}. */
    void read(int from, int count, long first, EventBatch out, RequestRejects refusals) {
        for (int column = 0; column < inputs.size(); column++) {
            fill(column, from, count, out);
        }
        int size = 0;
        for (int row = 0; row < count; row++) {
            long sequence = first + from + row;
            String fault = flaw != null ? flaw : readKey(from + row, out, row);
            if (fault == null && schema.timed()) {
                fault = readTime(from + row, out, row);
            }
            if (fault != null) {
                refusals.refuse(sequence, Refusal.Cause.CAUSE_MALFORMED, fault);
                continue;
            }
            out.origins()[row] = sequence;
            if (size < row) {
                out.copyRow(out, row, size);
            }
            size++;
        }
        out.setSize(size);
        for (int column = 0; column < inputs.size(); column++) {
            clearUnreadable(column, first, out, refusals);
        }
    }

    private void fill(int column, int from, int count, EventBatch out) {
        ColumnReader reader = inputs.get(column);
        Input.Kind kind = schema.inputs().get(column).kind();
        if (kind.hasNumbers()) {
            double[] numbers = out.numbers(column);
            for (int row = 0; row < count; row++) {
                numbers[row] = reader == null ? Double.NaN : reader.number(from + row);
            }
        }
        if (kind.hasTexts()) {
            @Nullable String[] texts = out.texts(column);
            for (int row = 0; row < count; row++) {
                texts[row] = reader == null ? null : reader.text(from + row);
            }
        }
    }

    private void clearUnreadable(int column, long first, EventBatch out, RequestRejects refusals) {
        ColumnReader reader = inputs.get(column);
        Input.Kind kind = schema.inputs().get(column).kind();
        if (reader == null || !kind.hasNumbers()) {
            return;
        }
        double[] numbers = out.numbers(column);
        for (int row = 0; row < out.size(); row++) {
            if (Double.isInfinite(numbers[row])) {
                numbers[row] = Double.NaN;
                if (kind != Input.Kind.ANY) {
                    long sequence = out.origins()[row];
                    refusals.refuse(
                            sequence,
                            Refusal.Cause.CAUSE_UNREADABLE_VALUE,
                            "an unreadable number in " + Words.quote(reader.name()) + ": "
                                    + Words.quote(reader.shown((int) (sequence - first)))
                                    + "; take out units and words, or send it as a number");
                }
            }
        }
    }

    /** Gives null, or what is wrong. */
    private @Nullable String readKey(int from, EventBatch out, int row) {
        List<String> parts = key.size() > 1 ? new ArrayList<>() : null;
        for (int field = 0; field < key.size(); field++) {
            ColumnReader reader = key.get(field);
            String part = reader == null ? null : reader.text(from);
            if (part == null) {
                return "no key in " + Words.quote(schema.key().get(field).name()) + "; fill it in";
            } else if (parts == null) {
                out.keys()[row] = part;
            } else {
                parts.add(part);
            }
        }
        if (parts != null) {
            out.keys()[row] = Schema.joinKey(parts);
        }
        return null;
    }

    private @Nullable String readTime(int from, EventBatch out, int row) {
        if (request.getTimesCount() > 0) {
            out.times()[row] = request.getTimes(from);
            return out.times()[row] == Long.MIN_VALUE ? "no readable time; times run from 1678 to 2261" : null;
        }
        String text = time == null ? null : time.text(from);
        if (text == null) {
            return "no time in " + Words.quote(requireNonNull(schema.time()).name()) + "; fill it in";
        }
        try {
            out.times()[row] = cells.time(text);
            return null;
        } catch (InputException unreadable) {
            return String.valueOf(unreadable.getMessage());
        }
    }

    private @Nullable ColumnReader find(Input input) {
        for (String name : input.names()) {
            Column column = find(name, FieldMessages.kind(input));
            column = column == null ? find(name, Field.Kind.KIND_UNSPECIFIED) : column;
            if (column != null) {
                return new ColumnReader(column, input.kind(), cells);
            }
        }
        if (input.required() && !single) {
            List<String> names =
                    request.getColumnsList().stream().map(Column::getName).toList();
            throw new CallException(
                    Reason.CONFLICT,
                    "the batch lacks the column " + Words.quote(input.name()) + ", read as " + FieldMessages.kind(input)
                            + "; it has " + (names.isEmpty() ? "none" : Words.list(names))
                            + "; send the fields that Describe lists");
        }
        return null;
    }

    private @Nullable Column find(String name, Field.Kind readAs) {
        Column found = null;
        for (Column column : request.getColumnsList()) {
            if (column.getReadAs() != readAs || !column.getName().equalsIgnoreCase(name)) {
                continue;
            }
            // A client that reads for several deployments may send the same column for each.
            if (found != null
                    && !found.toBuilder().setName(column.getName()).build().equals(column)) {
                flaw = "two values for the field " + Words.quote(name)
                        + "; rename one of them; names match in any letter case";
                if (!single) {
                    throw CallException.invalid("the batch has " + flaw);
                }
            }
            found = column;
        }
        return found;
    }
}
