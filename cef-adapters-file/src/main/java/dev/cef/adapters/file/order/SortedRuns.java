package dev.cef.adapters.file.order;

import dev.cef.adapters.file.scratch.ScratchFile;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Schema;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Sorted batches on disk, one after another. A run lasts until time steps back, so events that come in order make a
 * single run. A block is its length in bytes, its number of events, and then each column.
 */
final class SortedRuns implements AutoCloseable {
    private final Schema schema;
    private final TextCodes keys;
    private final TextCodes texts;
    private final ScratchFile file = new ScratchFile();
    private final List<Long> starts = new ArrayList<>();
    private ByteBuffer block = allocate(1 << 16);
    private long latest;

    SortedRuns(Schema schema, TextCodes keys, TextCodes texts) {
        this.schema = schema;
        this.keys = keys;
        this.texts = texts;
    }

    int count() {
        return starts.size();
    }

    void add(EventBatch batch) {
        int size = batch.size();
        if (starts.isEmpty() || batch.times()[0] < latest) {
            starts.add(file.size());
        }
        latest = batch.times()[size - 1];
        block.clear().putInt(0).putInt(size);
        reserve(2 * Long.BYTES * size);
        block.asLongBuffer().put(batch.times(), 0, size).put(batch.origins(), 0, size);
        pass(2 * size);
        if (schema.keyed()) {
            write(batch.keys(), size, keys);
        }
        for (int column = 0; column < schema.inputs().size(); column++) {
            if (batch.numbers(column).length > 0) {
                reserve(Double.BYTES * size);
                block.asDoubleBuffer().put(batch.numbers(column), 0, size);
                pass(size);
            }
            if (batch.texts(column).length > 0) {
                write(batch.texts(column), size, texts);
            }
        }
        file.append(block.putInt(0, block.position() - Integer.BYTES).flip());
    }

    /** The runs from one index up to another, as one. */
    BatchSource merged(int from, int to) {
        List<BatchSource> runs = new ArrayList<>();
        for (int run = from; run < to; run++) {
            runs.add(new Run(starts.get(run), run + 1 < count() ? starts.get(run + 1) : file.size()));
        }
        return Merge.of(schema, runs);
    }

    @Override
    public void close() {
        file.close();
    }

    private void write(@Nullable String[] column, int size, TextCodes codes) {
        for (int row = 0; row < size; row++) {
            reserve(TextCodes.mostBytes(column[row]));
            codes.write(column[row], block);
        }
    }

    private void reserve(int bytes) {
        if (block.remaining() < bytes) {
            block = allocate(Math.addExact(block.capacity(), Math.max(bytes, block.capacity() / 2)))
                    .put(block.flip());
        }
    }

    private void pass(int words) {
        block.position(block.position() + words * Long.BYTES);
    }

    private static ByteBuffer allocate(int bytes) {
        return ByteBuffer.allocateDirect(bytes).order(ByteOrder.nativeOrder());
    }

    private final class Run implements BatchSource {
        private long position;
        private final long end;

        Run(long start, long end) {
            this.position = start;
            this.end = end;
        }

        @Override
        public boolean fill(EventBatch batch) {
            if (position == end) {
                return false;
            }
            file.read(block.clear().limit(Integer.BYTES), position);
            int length = block.getInt(0);
            file.read(block.clear().limit(length), position + Integer.BYTES);
            position += Integer.BYTES + length;
            int size = block.flip().getInt();
            block.asLongBuffer().get(batch.times(), 0, size).get(batch.origins(), 0, size);
            pass(2 * size);
            for (int row = 0; row < size && schema.keyed(); row++) {
                batch.keys()[row] = Objects.requireNonNull(keys.read(block));
            }
            for (int column = 0; column < schema.inputs().size(); column++) {
                if (batch.numbers(column).length > 0) {
                    block.asDoubleBuffer().get(batch.numbers(column), 0, size);
                    pass(size);
                }
                @Nullable String[] cells = batch.texts(column);
                for (int row = 0; row < Math.min(size, cells.length); row++) {
                    cells[row] = texts.read(block);
                }
            }
            batch.setSize(size);
            return true;
        }
    }
}
