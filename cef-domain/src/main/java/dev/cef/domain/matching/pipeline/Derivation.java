package dev.cef.domain.matching.pipeline;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.EventConsumer;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.language.condition.LookedUp;
import dev.cef.domain.language.condition.Truth;
import dev.cef.domain.matching.column.Computation;
import dev.cef.domain.matching.column.CurrentBatch;
import dev.cef.domain.matching.column.Registers;
import dev.cef.domain.matching.column.TermProgram;
import dev.cef.domain.matching.episode.Cells;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pattern.EventPlan;
import dev.cef.domain.packed.IntList;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the events that a source gives into those that a pattern sees: it computes fields, drops what fails
 * {@code where}, and makes the key if that rests on either. Each event is taken by itself, so nothing is remembered.
 */
public final class Derivation {
    private final EventPlan plan;
    private final Schema wanted;
    private final boolean makesKey;
    private final TermProgram program;
    private final List<Input> read;
    private final Schema given;

    /** For each wanted input, and each field of the key, the source's column; -1 for one that is computed. */
    private final int[] columns;

    private final int[] keyColumns;
    private @Nullable Computation computation;

    /** {@code wanted} may name computed fields. */
    public Derivation(CompiledPattern pattern, Schema wanted) {
        this.wanted = wanted;
        plan = pattern.events();
        makesKey = plan.makesKey(wanted.key());
        program = new TermProgram(
                plan.terms(Stream.concat(wanted.key().stream(), wanted.inputs().stream()))
                        .toList(),
                List.of(),
                0,
                pattern.compiler().limits());
        LookedUp.check(program.terms());
        read = new ArrayList<>(program.inputs());
        keyColumns = wanted.key().stream()
                .mapToInt(field -> makesKey ? column(field, true) : -1)
                .toArray();
        columns = new int[wanted.inputs().size()];
        for (int input = 0; input < wanted.firstCopied(); input++) {
            columns[input] = column(wanted.inputs().get(input), !isIdle());
        }
        List<Integer> tiebreak =
                plan.tiebreak().stream().map(field -> column(field, true)).toList();
        int firstCopied = read.size();
        for (int input = wanted.firstCopied(); input < columns.length; input++) {
            columns[input] = column(wanted.inputs().get(input), false);
        }
        ZoneId zone = pattern.definition().zone();
        given = new Schema(
                makesKey ? List.of() : wanted.key(),
                wanted.time(),
                read.stream().map(pattern.fields()::toRead).toList(),
                read.size() - firstCopied,
                tiebreak,
                zone.equals(ZoneOffset.UTC) ? null : zone);
    }

    /** What it asks of the source. */
    public Schema given() {
        return given;
    }

    /** Passes on a source's events as the pattern sees them. The times of those that are dropped are lost. */
    public void read(EventSource source, EventConsumer consumer) {
        EventBatch out = new EventBatch(wanted);
        source.read(given, batch -> run(batch, out, consumer::accept, time -> {}));
    }

    /** Whether the source's batches can be used as they are. */
    boolean isIdle() {
        return program.terms().isEmpty() && plan.tiebreak().isEmpty();
    }

    /** Starts on a batch of the {@link #given} columns. */
    public void begin(EventBatch batch) {
        if (computation == null) {
            computation = new Computation(program, new Cells(0, 0, 0), new CurrentBatch(batch));
        }
        computation.begin(batch);
    }

    /** Whether a row of the batch in hand passes {@code where}. */
    public boolean keeps(int row) {
        return plan.where() == null || registers().truths(plan.where())[row] == Truth.TRUE;
    }

    /** The key of a row of the batch in hand. If a part is missing, the batch's provenance is told, and it is null. */
    public @Nullable String key(EventBatch batch, int row) {
        if (!makesKey) {
            return batch.keys()[row];
        }
        List<String> parts = new ArrayList<>(keyColumns.length);
        for (int field = 0; field < keyColumns.length; field++) {
            String part = texts(batch, wanted.key().get(field), keyColumns[field])[row];
            if (part == null || part.isEmpty()) {
                batch.provenance().noKey(batch.origins()[row], wanted.key().get(field));
                return null;
            }
            parts.add(part);
        }
        return parts.size() == 1 ? parts.get(0) : Schema.joinKey(parts);
    }

    /** {@code out} has the wanted columns, and is filled as often as needed to keep events in order with the times of those that are dropped. */
    void run(EventBatch batch, EventBatch out, Consumer<EventBatch> receiver, LongConsumer passTime) {
        begin(batch);
        out.setProvenance(batch.provenance());
        IntList kept = new IntList();
        long dropped = Long.MIN_VALUE;
        for (int row = 0; row < batch.size(); row++) {
            if (!keeps(row)) {
                dropped = Math.max(dropped, batch.times()[row]);
                continue;
            } else if (batch.times()[row] < dropped) {
                receiver.accept(gather(batch, kept, out));
                passTime.accept(dropped);
                dropped = Long.MIN_VALUE;
            }
            String key = key(batch, row);
            if (key != null) {
                out.keys()[kept.size()] = key;
                kept.add(row);
            }
        }
        receiver.accept(gather(batch, kept, out));
        passTime.accept(dropped);
    }

    private EventBatch gather(EventBatch batch, IntList kept, EventBatch out) {
        int[] rows = kept.toArray();
        kept.clear();
        for (int at = 0; at < rows.length; at++) {
            out.times()[at] = batch.times()[rows[at]];
            out.origins()[at] = batch.origins()[rows[at]];
        }
        for (int column = 0; column < columns.length; column++) {
            Input input = wanted.inputs().get(column);
            if (input.kind().hasNumbers()) {
                double[] numbers = columns[column] >= 0
                        ? batch.numbers(columns[column])
                        : registers()
                                .numbers(
                                        requireNonNull(computed(input).numbers().get(input.kind())));
                for (int at = 0; at < rows.length; at++) {
                    out.numbers(column)[at] = numbers[rows[at]];
                }
            }
            if (input.kind().hasTexts()) {
                @Nullable String[] texts = texts(batch, input, columns[column]);
                for (int at = 0; at < rows.length; at++) {
                    out.texts(column)[at] = texts[rows[at]];
                }
            }
        }
        out.setSize(rows.length);
        return out;
    }

    private @Nullable String[] texts(EventBatch batch, Input input, int column) {
        return column >= 0
                ? batch.texts(column)
                : registers().texts(requireNonNull(computed(input).texts().get(input.kind())));
    }

    private EventPlan.Computed computed(Input input) {
        return requireNonNull(plan.find(input));
    }

    private Registers registers() {
        return requireNonNull(computation).registers();
    }

    private int column(Input input, boolean mayShare) {
        if (plan.find(input) != null) {
            return -1;
        }
        for (int column = 0; mayShare && column < read.size(); column++) {
            Input known = read.get(column);
            if (known.kind() == input.kind()
                    && known.required() == input.required()
                    && known.names().equals(input.names())) {
                return column;
            }
        }
        read.add(input);
        return read.size() - 1;
    }
}
