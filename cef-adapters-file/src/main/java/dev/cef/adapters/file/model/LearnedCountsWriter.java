package dev.cef.adapters.file.model;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.cef.domain.learning.baseline.HiddenModel;
import dev.cef.domain.learning.baseline.StateCounts;
import dev.cef.domain.learning.markov.SymbolCounts;
import dev.cef.domain.learning.model.LearnedCounts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes what a model learned, about all keys or about one, as {@link LearnedCountsReader} reads it. */
final class LearnedCountsWriter {
    private final JsonGenerator out;

    LearnedCountsWriter(JsonGenerator out) {
        this.out = out;
    }

    void write(LearnedCounts known) throws IOException {
        out.writeStartObject();
        out.writeNumberField("order", known.counts().order());
        out.writeArrayFieldStart("windows");
        known.counts().forEach(this::window);
        out.writeEndArray();
        out.writeArrayFieldStart("states");
        for (Map.Entry<Integer, StateCounts.Row> state : known.states().rows().entrySet()) {
            state(state.getKey(), state.getValue());
        }
        out.writeEndArray();
        out.writeFieldName("hidden");
        hidden(known.hidden());
        out.writeEndObject();
    }

    /** Its count, and then its symbols, oldest first. */
    private void window(int[] context, int symbol, double count) {
        try {
            out.writeStartArray();
            count(count);
            for (int earlier : context) {
                out.writeNumber(earlier);
            }
            out.writeNumber(symbol);
            out.writeEndArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Its number, the number and the sum of its waits, and then each symbol that followed with its count. */
    private void state(int state, StateCounts.Row row) throws IOException {
        out.writeStartArray();
        out.writeNumber(state);
        count(row.waits());
        count(row.waited());
        SymbolCounts tally = row.tally();
        for (int i = 0; i < tally.distinct(); i++) {
            out.writeNumber(tally.symbolAt(i));
            count(tally.countAt(i));
        }
        out.writeEndArray();
    }

    private void hidden(@Nullable HiddenModel hidden) throws IOException {
        if (hidden == null) {
            out.writeNull();
            return;
        }
        out.writeStartObject();
        out.writeFieldName("first");
        out.writeArray(hidden.first(), 0, hidden.hidden());
        rows("moves", hidden.moves());
        rows("shows", hidden.shows());
        out.writeEndObject();
    }

    private void rows(String name, double[][] rows) throws IOException {
        out.writeArrayFieldStart(name);
        for (double[] row : rows) {
            out.writeArray(row, 0, row.length);
        }
        out.writeEndArray();
    }

    private void count(double count) throws IOException {
        if (count == Math.rint(count)) {
            out.writeNumber((long) count);
        } else {
            out.writeNumber(count);
        }
    }
}
