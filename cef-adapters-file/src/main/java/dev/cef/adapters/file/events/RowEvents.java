package dev.cef.adapters.file.events;

import dev.cef.adapters.file.cell.NumberColumn;
import dev.cef.adapters.file.cell.RowBlock;
import dev.cef.adapters.file.cell.Rows;
import dev.cef.adapters.file.cell.TextCache;
import dev.cef.adapters.file.cell.TimeColumn;
import dev.cef.adapters.file.order.BatchSource;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One input's rows as events, in the order in which they stand, whatever the input's format. */
final class RowEvents implements BatchSource {
    /** A column that is nearly all missing is no error with fewer unreadable numbers than this. */
    private static final int FEW_UNREADABLE = 10;

    /** Shared by all files, so that a key is one String in all of them, and apart, so that texts never evict keys. */
    record Caches(TextCache keys, TextCache texts, TextCache oddNumbers) {}

    /** How often something failed, and where first. */
    private static final class Failures {
        long count;
        String first = "";
    }

    private final Rows rows;
    private final int file;
    private final RowListener listener;
    private final boolean sorted;
    private final TextCache texts;
    private final KeyColumns key;
    private final @Nullable TimeColumn time;
    private final int timeField;
    private final int firstInput;
    private final Input.Kind[] kinds;
    private final NumberColumn[] numbers;

    /** By column; null for one that is not read as a time. */
    private final @Nullable TimeColumn[] otherTimes;

    private boolean hasOtherTimes;

    /** By column; null unless a value that is no number may be a written time. */
    private final @Nullable TimeColumn[] mayBeTimes;

    private @Nullable List<String> timeNotes;
    private final long[] readable;
    private final Failures[] unreadable;
    private final Failures[] rejected = failures(RowFault.values().length);
    private final BlockSizer blockSizer = new BlockSizer();
    private long count;
    private long counted;
    private int size;
    private long latest = Long.MIN_VALUE;
    private long latestLine;
    private boolean ended;

    /** The rows must have been opened for {@link Schema#fields}. */
    RowEvents(Rows rows, int file, Schema schema, ReadOptions options, RowListener listener, Caches caches) {
        this.rows = rows;
        this.file = file;
        this.listener = listener;
        sorted = options.sorted;
        texts = caches.texts();
        key = new KeyColumns(rows, schema.key().size(), caches.keys());
        timeField = schema.key().size();
        time = schema.timed() ? new TimeColumn(rows, timeField, options.timeFormat, options.zone(schema)) : null;
        firstInput = timeField + (schema.timed() ? 1 : 0);
        kinds = new Input.Kind[schema.inputs().size()];
        numbers = new NumberColumn[kinds.length];
        otherTimes = new TimeColumn[kinds.length];
        mayBeTimes = new TimeColumn[kinds.length];
        readable = new long[kinds.length];
        unreadable = failures(kinds.length);
        for (int column = 0; column < kinds.length; column++) {
            kinds[column] = schema.inputs().get(column).kind();
            if (kinds[column] == Input.Kind.TIME) {
                otherTimes[column] =
                        new TimeColumn(rows, firstInput + column, options.timeFormat, options.zone(schema));
                hasOtherTimes = true;
            } else if (schema.inputs().get(column).mayBeTime()) {
                mayBeTimes[column] =
                        new TimeColumn(rows, firstInput + column, options.timeFormat, options.zone(schema));
            }
            NumberColumn.Manner manner = kinds[column] == Input.Kind.FLAG
                    ? NumberColumn.Manner.FLAGS
                    : kinds[column] == Input.Kind.ANY && column >= schema.firstCopied()
                            ? NumberColumn.Manner.COPIED
                            : NumberColumn.Manner.NUMBERS;
            numbers[column] = new NumberColumn(
                    rows,
                    firstInput + column,
                    options.decimal,
                    manner,
                    kinds[column].hasTexts() ? texts : caches.oddNumbers());
        }
    }

    @Override
    public boolean fill(EventBatch batch) {
        while (size < EventBatch.CAPACITY && !ended) {
            int asked = listener.remembers() || hasOtherTimes ? 0 : blockSizer.ask(EventBatch.CAPACITY - size);
            RowBlock block = asked == 0 ? null : rows.block(asked);
            if (block != null) {
                blockSizer.took(read(block, batch), block.size());
            } else if (rows.next()) {
                count++;
                size += read(batch, size) ? 1 : 0;
            } else {
                ended = true;
                checkWholeFile();
            }
        }
        return cut(batch);
    }

    /** Ends the batch that is being filled, between two rows; filling goes on from its start. False if it is empty. */
    boolean cut(EventBatch batch) {
        listener.countRows(count - counted);
        counted = count;
        batch.setSize(size);
        size = 0;
        return batch.size() > 0;
    }

    @Override
    public void close() {
        rows.close();
    }

    /** Writes the row on which the cursor stands into the batch, or reports why not. */
    boolean read(EventBatch batch, int row) {
        Rows.Flaw flaw = rows.flaw();
        if (flaw != null) {
            return reject(RowFault.of(flaw), KeyColumns.NO_FIELD);
        }
        int missing = key.missingField();
        if (missing != KeyColumns.NO_FIELD) {
            return reject(RowFault.NO_KEY, missing);
        }
        if (time != null) {
            long nanos = time.read();
            if (nanos == TimeColumn.UNREADABLE) {
                return reject(RowFault.NO_TIME, timeField);
            } else if (nanos < latest && sorted) {
                throw stepBack(nanos);
            }
            timeNotes = timeNotes == null ? time.notesOnDateAlone() : timeNotes;
            latest = nanos;
            latestLine = rows.line();
            batch.times()[row] = nanos;
        }
        batch.keys()[row] = key.read();
        batch.origins()[row] = RowCounter.origin(file, rows.line());
        listener.remember(batch.origins()[row], rows);
        for (int column = 0; column < kinds.length; column++) {
            if (kinds[column] == Input.Kind.TEXT) {
                batch.texts(column)[row] = text(firstInput + column);
            } else {
                readNumber(batch, row, column);
            }
        }
        return true;
    }

    /**
     * Adds a block's first rows to the batch, a column at a time, and tells how many. It stops before any row that has
     * something to decide, learn or report, so what it reads beyond that row leaves no trace.
     */
    private int read(RowBlock block, EventBatch batch) {
        int taken = key.read(block, block.size(), batch.keys(), size);
        if (time != null) {
            taken = time.read(block, taken, batch.times(), size);
            taken = sorted ? inOrder(batch.times(), taken) : taken;
        }
        for (int column = 0; column < kinds.length; column++) {
            if (kinds[column].hasNumbers()) {
                taken = numbers[column].read(block, taken, batch.numbers(column), size);
            }
            if (kinds[column].hasTexts()) {
                taken = texts.read(block, firstInput + column, taken, batch.texts(column), size);
            }
            if (mayBeTimes[column] != null && kinds[column].hasTexts()) {
                taken = withoutWords(batch, column, taken);
            }
        }
        if (taken > 0) {
            keep(block, taken, batch);
        }
        return taken;
    }

    /** Up to the first value that is there but no number. */
    private int withoutWords(EventBatch batch, int column, int most) {
        int row = 0;
        while (row < most
                && (Double.isFinite(batch.numbers(column)[size + row]) || batch.texts(column)[size + row] == null)) {
            row++;
        }
        return row;
    }

    private int inOrder(long[] times, int most) {
        long before = latest;
        for (int row = 0; row < most; row++) {
            if (times[size + row] < before) {
                return row;
            }
            before = times[size + row];
        }
        return most;
    }

    private void keep(RowBlock block, int taken, EventBatch batch) {
        long[] origins = batch.origins();
        long first = RowCounter.origin(file, block.line(0));
        for (int row = 0; row < taken; row++) {
            origins[size + row] = first + row;
        }
        for (int column = 0; column < kinds.length; column++) {
            readable[column] += kinds[column].hasTexts() ? 0 : present(batch.numbers(column), size, size + taken);
        }
        size += taken;
        count += taken;
        latest = batch.times()[size - 1];
        latestLine = block.line(taken - 1);
        block.pass(taken);
    }

    private static int present(double[] values, int from, int to) {
        int present = 0;
        for (int row = from; row < to; row++) {
            present += Double.isNaN(values[row]) ? 0 : 1;
        }
        return present;
    }

    private void readNumber(EventBatch batch, int row, int column) {
        TimeColumn asTime = otherTimes[column];
        double value = asTime == null ? numbers[column].read() : asTime.readSeconds();
        TimeColumn perhaps = mayBeTimes[column];
        if (perhaps != null && value == NumberColumn.UNREADABLE) {
            value = perhaps.readSeconds();
        }
        if (kinds[column] == Input.Kind.ANY) {
            batch.texts(column)[row] = Double.isNaN(value) ? null : text(firstInput + column);
        } else if (value == NumberColumn.UNREADABLE) {
            report(valueFault(column), firstInput + column, unreadable[column]);
        } else if (!Double.isNaN(value)) {
            readable[column]++;
        }
        batch.numbers(column)[row] = value == NumberColumn.UNREADABLE ? Double.NaN : value;
    }

    private RowFault valueFault(int column) {
        return otherTimes[column] == null ? RowFault.NUMBER : RowFault.OTHER_TIME;
    }

    private @Nullable String text(int field) {
        return rows.start(field) == rows.end(field) ? null : texts.text(rows, field);
    }

    private boolean reject(RowFault fault, int field) {
        report(fault, field, rejected[fault.ordinal()]);
        return false;
    }

    private void report(RowFault fault, int field, Failures failures) {
        String column = field == KeyColumns.NO_FIELD ? "" : rows.name(field);
        String cell = field == KeyColumns.NO_FIELD ? "" : rows.text(field);
        listener.report(fault, RowCounter.origin(file, rows.line()), column, cell, rows.raw());
        if (failures.count++ == 0) {
            failures.first = rows.place() + ": " + fault.what + RowCounter.in(column) + RowCounter.shown(cell);
        }
    }

    /** A fault in most of the rows means that the file is being read in the wrong way. */
    private void checkWholeFile() {
        for (RowFault fault : RowFault.values()) {
            Failures failures = rejected[fault.ordinal()];
            // Rows without a key are often meant, as where a table also lists cash payments.
            if (fault == RowFault.NO_KEY ? failures.count > 0 && failures.count == count : 2 * failures.count > count) {
                throw mostly(fault, failures, Words.count(count, "row"));
            }
        }
        for (int column = 0; column < kinds.length; column++) {
            long failed = unreadable[column].count;
            if (failed > readable[column] && (failed >= FEW_UNREADABLE || 2 * failed > count)) {
                throw mostly(valueFault(column), unreadable[column], Words.count(failed + readable[column], "value"));
            }
        }
        listener.note(rows.notes());
        listener.note(Objects.requireNonNullElse(timeNotes, List.of()));
        if (time != null && time.doubtful() > 0) {
            listener.note(
                    List.of(Words.count(time.doubtful(), "time") + " in column " + Words.quote(rows.name(timeField))
                            + " fell where the zone's clocks change, and took the offset from before the change"));
        }
    }

    private static InputException mostly(RowFault fault, Failures failures, String all) {
        return new InputException(
                failures.first + ", as in " + failures.count + " of the file's " + all + "; " + fault.remedy);
    }

    private InputException stepBack(long nanos) {
        return new InputException(rows.place() + ": the time steps back to " + Instant.EPOCH.plusNanos(nanos) + " from "
                + Instant.EPOCH.plusNanos(latest) + " on line " + latestLine
                + ", though --sorted promises order; leave out --sorted");
    }

    private static Failures[] failures(int count) {
        Failures[] failures = new Failures[count];
        for (int index = 0; index < count; index++) {
            failures[index] = new Failures();
        }
        return failures;
    }
}
