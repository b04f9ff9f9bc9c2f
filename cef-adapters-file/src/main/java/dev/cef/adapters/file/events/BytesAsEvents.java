package dev.cef.adapters.file.events;

import dev.cef.adapters.file.cell.Rows;
import dev.cef.adapters.file.cell.TextCache;
import dev.cef.adapters.file.text.JoinedTimeRows;
import dev.cef.adapters.file.text.TextFile;
import dev.cef.adapters.file.text.TextFormats;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Events that came as bytes, as in a request: plain text, read as a file is, and sorted in memory. No file is opened or written. */
public final class BytesAsEvents {
    private static final long CACHE_BYTES = 1 << 20;

    private final TextFile file;
    private final byte[] text;
    private final ReadOptions options;
    private final RowCounter counter;

    /** Messages call the text by {@code name}. */
    public BytesAsEvents(String name, byte[] text, ReadOptions options) {
        this.text = text;
        this.options = options;
        file = TextFile.of(Path.of(name), options.encoding, options.limits);
        counter = new RowCounter(List.of(file), options);
        if (!TextFile.isPlain(text)) {
            throw new InputException(
                    name
                            + ": this is a packed file, a workbook or Parquet; send CSV or JSON as plain text, or use 'cef send'");
        }
    }

    /** In order of time, and then of the schema's tiebreak. It can be called once. */
    public List<EventBatch> read(Schema schema) {
        List<EventBatch> batches = new ArrayList<>();
        var caches = new RowEvents.Caches(
                new TextCache(CACHE_BYTES), new TextCache(CACHE_BYTES), new TextCache(CACHE_BYTES));
        Rows rows =
                TextFormats.open(file.from(new ByteArrayInputStream(text), null), schema.sources(), options.dialect);
        try (RowEvents events = new RowEvents(JoinedTimeRows.of(rows, schema), 0, schema, options, counter, caches)) {
            for (EventBatch batch = new EventBatch(schema); events.fill(batch); batch = new EventBatch(schema)) {
                batch.setProvenance(counter);
                batches.add(batch);
            }
        }
        return schema.tiebreak().isEmpty() && isInOrder(batches) ? batches : sorted(schema, batches);
    }

    public ReadSummary summary() {
        return counter.summary();
    }

    private static boolean isInOrder(List<EventBatch> batches) {
        long latest = Long.MIN_VALUE;
        for (EventBatch batch : batches) {
            for (int row = 0; row < batch.size(); row++) {
                if (batch.times()[row] < latest) {
                    return false;
                }
                latest = batch.times()[row];
            }
        }
        return true;
    }

    private List<EventBatch> sorted(Schema schema, List<EventBatch> batches) {
        record Place(EventBatch batch, int row) {}
        Comparator<Place> order = Comparator.<Place>comparingLong(
                        place -> place.batch().times()[place.row()])
                .thenComparing((one, other) -> schema.compareTies(one.batch(), one.row(), other.batch(), other.row()));
        List<EventBatch> sorted = new ArrayList<>();
        batches.stream()
                .flatMap(batch -> IntStream.range(0, batch.size()).mapToObj(row -> new Place(batch, row)))
                .sorted(order)
                .forEachOrdered(place -> {
                    if (sorted.isEmpty() || sorted.get(sorted.size() - 1).size() == EventBatch.CAPACITY) {
                        sorted.add(new EventBatch(schema));
                    }
                    EventBatch last = sorted.get(sorted.size() - 1);
                    last.setProvenance(counter);
                    last.copyRow(place.batch(), place.row(), last.size());
                    last.setSize(last.size() + 1);
                });
        return sorted;
    }
}
