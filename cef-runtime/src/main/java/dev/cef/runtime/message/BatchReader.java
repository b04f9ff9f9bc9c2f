package dev.cef.runtime.message;

import dev.cef.application.event.EventAssembler;
import dev.cef.application.event.EventFault;
import dev.cef.application.event.ReadingPolicy;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.Words;
import dev.cef.domain.port.CellFormat;
import dev.cef.runtime.CallException;
import dev.cef.runtime.CallException.Reason;
import dev.cef.runtime.ServiceLimit;
import dev.cef.v1.Column;
import dev.cef.v1.Event;
import dev.cef.v1.Field;
import dev.cef.v1.Refusal;
import dev.cef.v1.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.ObjLongConsumer;
import org.jspecify.annotations.Nullable;

/** The events of one request, by the columns that a schema asks for. Making one changes nothing. */
public final class BatchReader {
    private final dev.cef.v1.EventBatch request;
    private final boolean single;
    private final Schema schema;
    private final int longestKey;

    private final CellFormat.Reader cells;
    private final EventAssembler assembler;

    /** What is wrong with a single event as a whole. */
    private @Nullable String flaw;

    private BatchReader(
            dev.cef.v1.EventBatch request, boolean single, Schema schema, CellFormat.Reader cells, int longestKey) {
        this.schema = schema;
        this.longestKey = schema.keyed() ? longestKey : 0;
        this.request = request;
        this.single = single;

        this.cells = cells;
        List<@Nullable ColumnReader> key = new ArrayList<>();
        List<@Nullable ColumnReader> inputs = new ArrayList<>();
        if (schema.keyed() && request.hasKeys()) {
            key.add(ColumnReader.of(request.getKeys(), cells));
        } else {
            schema.key().forEach(input -> key.add(find(input)));
        }
        Input timeInput = schema.time();
        List<@Nullable ColumnReader> time = new ArrayList<>();
        if (timeInput != null && request.getTimesCount() == 0) {
            timeInput.sources().forEach(part -> time.add(find(part)));
        }
        schema.inputs().subList(0, schema.firstCopied()).forEach(input -> inputs.add(find(input)));
        if (schema.copied() > 0) {
            inputs.add(request.hasTags() ? ColumnReader.of(request.getTags(), cells) : null);
        }
        assembler = new EventAssembler(
                schema,
                key,
                request.getTimesCount() > 0 ? request::getTimes : EventAssembler.joinedTimes(time, cells),
                inputs,
                longestKey == 0 ? Set.of(ReadingPolicy.ROUNDED_KEYS) : Set.of());
    }

    /** For a batch that {@link BatchShapes#check} has passed. The schema's copied field, if any, takes the tags. A {@code longestKey} of 0 takes any key, as release 0.1.0 did. */
    public static BatchReader of(dev.cef.v1.EventBatch batch, Schema schema, CellFormat.Reader cells, int longestKey) {
        return new BatchReader(batch, false, schema, cells, longestKey);
    }

    public static BatchReader of(Event event, Schema schema, CellFormat.Reader cells, int longestKey) {
        return new BatchReader(BatchShapes.of(event), true, schema, cells, longestKey);
    }

    /** Shows each event's key and time. The key is null where only the engine can work it out. */
    public void preview(ObjLongConsumer<@Nullable String> events) {
        EventBatch batch = new EventBatch(schema);
        for (int from = 0; from < size(); from += EventBatch.CAPACITY) {
            read(from, Math.min(EventBatch.CAPACITY, size() - from), 1, batch, (sequence, cause, message) -> {});
            for (int row = 0; row < batch.size(); row++) {
                events.accept(schema.keyed() ? batch.keys()[row] : null, batch.times()[row]);
            }
        }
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
        out.setSize(0);
        if (flaw != null) {
            refusals.refuse(first, Refusal.Cause.CAUSE_MALFORMED, flaw);
            return;
        }
        assembler.append(
                from,
                count,
                first,
                out,
                fault -> refusals.refuse(
                        fault.origin(),
                        fault.cause() == EventFault.Cause.UNREADABLE_NUMBER
                                ? Refusal.Cause.CAUSE_UNREADABLE_VALUE
                                : Refusal.Cause.CAUSE_MALFORMED,
                        describe(fault)));
        if (longestKey > 0) {
            dropLongKeys(out, refusals);
        }
    }

    private void dropLongKeys(EventBatch events, RequestRejects refusals) {
        int kept = 0;
        for (int row = 0; row < events.size(); row++) {
            int length = events.keys()[row].length();
            if (length > longestKey) {
                refusals.refuse(
                        events.origins()[row],
                        Refusal.Cause.CAUSE_MALFORMED,
                        "a key of " + length + " characters, over the limit of " + longestKey
                                + "; shorten it, or raise " + ServiceLimit.KEY_LENGTH.flag());
            } else if (kept++ < row) {
                events.copyRow(events, row, kept - 1);
            }
        }
        events.setSize(kept);
    }

    private String describe(EventFault fault) {
        String field = Words.quote(fault.field().name());
        return switch (fault.cause()) {
            case NO_KEY -> "no key in " + field + "; fill it in";
            case NO_TIME ->
                request.getTimesCount() > 0
                        ? "no readable time; times run from 1678 to 2261"
                        : "no time in " + field + "; fill it in";
            case UNREADABLE_TIME, ROUNDED_KEY -> fault.detail();
            case UNREADABLE_NUMBER ->
                "an unreadable number in " + field + ": " + Words.quote(fault.detail())
                        + (fault.field().mayBeTime() || fault.field().kind() == Input.Kind.TIME
                                ? "; if it is a time, write it as 2024-05-13, or deploy with a time_format (--time-format)"
                                : "; take out units and words, or send it as a number");
        };
    }

    private @Nullable ColumnReader find(Input input) {
        for (String name : input.names()) {
            Column column = find(name, FieldMessages.kind(input));
            column = column == null ? find(name, Field.Kind.KIND_UNSPECIFIED) : column;
            if (column != null) {
                return new ColumnReader(column, input, cells);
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
