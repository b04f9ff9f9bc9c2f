package dev.cef.adapters.file.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cef.adapters.file.cell.RowBlock;
import dev.cef.adapters.file.cell.Rows;
import dev.cef.adapters.file.text.TextFile;
import dev.cef.domain.event.Input;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Text;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A Parquet file as rows, numbered from 1. Only the columns of the fields are read, about a thousand rows at a time. */
public final class ParquetRows implements Rows {
    private final TextFile file;
    private final Path path;
    private final ParquetFile parquet;
    private final List<Input> fields;
    private final List<String> names = new ArrayList<>();
    private final FieldValues[] values;
    private final Runnable atClose;
    private final Block block = new Block();
    private int nextGroup;
    private long leftInGroup;

    /** How many rows came before those at hand, and how many are at hand. */
    private long passed;

    private int loaded;

    /** The current row among those at hand. */
    private int row = -1;

    /** The current row's cells. Each typed field has a fixed place at the start, which is filled when its text is asked for. */
    private byte[] bytes;

    private final int[] starts;
    private final int[] ends;

    private ParquetRows(TextFile file, Path path, List<Input> fields, Runnable atClose) {
        this.file = file;
        this.path = path;
        this.fields = fields;
        this.atClose = atClose;
        parquet = new ParquetFile(file, path);
        values = new FieldValues[fields.size()];
        starts = new int[values.length];
        ends = new int[values.length];
        bytes = new byte[values.length * FieldValues.LONGEST_TYPED + SLACK];
        try {
            for (int field = 0; field < values.length; field++) {
                ParquetFields.Bound bound = ParquetFields.bind(parquet.root(), fields.get(field), file.name());
                names.add(bound.name());
                values[field] = bound.values();
            }
        } catch (RuntimeException e) {
            parquet.close();
            throw worded(e);
        }
    }

    /** {@code path} is where the content lies, and {@code file} names it. */
    public static Rows open(TextFile file, Path path, List<Input> fields, Runnable atClose) {
        return new ParquetRows(file, path, fields, atClose);
    }

    @Override
    public boolean next() {
        if (row + 1 == loaded && !load()) {
            return false;
        }
        row++;
        int used = values.length * FieldValues.LONGEST_TYPED;
        for (int field = 0; field < values.length; field++) {
            if (values[field] instanceof TypedValues) {
                starts[field] = field * FieldValues.LONGEST_TYPED;
                ends[field] = -1;
            } else {
                starts[field] = used;
                used = copy(field);
            }
        }
        return true;
    }

    private int copy(int field) {
        FieldValues from = values[field];
        from.spell(row, row + 1);
        int length = from.ends[row + 1] - from.ends[row];
        ends[field] = starts[field] + length;
        if (ends[field] + SLACK > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * ends[field] + SLACK);
        }
        System.arraycopy(from.bytes, from.ends[row], bytes, starts[field], length);
        return ends[field];
    }

    private boolean load() {
        try {
            while (leftInGroup <= 0 && nextGroup < parquet.groups()) {
                GroupPages group = parquet.group(nextGroup++);
                leftInGroup = group.getRowCount();
                for (int field = 0; field < values.length && leftInGroup > 0; field++) {
                    values[field].start(group);
                }
            }
            if (leftInGroup <= 0) {
                return false;
            }
            passed += loaded;
            loaded = (int) Math.min(FieldValues.ROWS, leftInGroup);
            leftInGroup -= loaded;
            row = -1;
            for (FieldValues field : values) {
                field.load(loaded);
            }
            return true;
        } catch (RuntimeException e) {
            throw worded(e);
        } catch (OutOfMemoryError e) {
            // The library believes any length that a page states.
            throw new InputException(
                    place()
                            + ": a page after this row is damaged, or too large for the heap; write the file again, or give Java more, as with CEF_JAVA_OPTS=-Xmx8g",
                    e);
        }
    }

    /** The library throws many kinds, and wraps ours. */
    private InputException worded(RuntimeException failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InputException ours) {
                return ours;
            }
        }
        return new InputException(
                file.name() + ":" + (line() + 1)
                        + ": the Parquet file is damaged in this row or soon after it; fetch or write it again",
                failure);
    }

    @Override
    public @Nullable RowBlock block(int most) {
        if (row + 1 == loaded && !load()) {
            return null;
        }
        block.size = Math.min(most, loaded - row - 1);
        return block;
    }

    @Override
    public @Nullable Flaw flaw() {
        return null;
    }

    @Override
    public byte[] bytes() {
        return bytes;
    }

    @Override
    public int start(int field) {
        return starts[field];
    }

    @Override
    public int end(int field) {
        return ends[field] < 0 ? copy(field) : ends[field];
    }

    @Override
    public String text(int field) {
        int end = end(field);
        return new String(bytes, starts[field], end - starts[field], UTF_8);
    }

    @Override
    public boolean isNumber(int field) {
        return values[field].isNumber(row);
    }

    @Override
    public double number(int field) {
        double[] numbers = values[field].numbers();
        return numbers == null ? Double.parseDouble(text(field)) : numbers[row];
    }

    @Override
    public boolean isTime(int field) {
        return values[field].isTime();
    }

    @Override
    public String name(int field) {
        return names.get(field);
    }

    @Override
    public long line() {
        return passed + row + 1;
    }

    @Override
    public String place() {
        return file.name() + ":" + line();
    }

    /** Of the columns that are read. */
    @Override
    public String raw() {
        return IntStream.range(0, values.length)
                .mapToObj(field -> name(field) + "=" + text(field))
                .distinct()
                .collect(Collectors.joining("\t"));
    }

    /** Of the first row alone, since that means reading every column. Numbers are left empty: they show no habit of writing. */
    @Override
    public List<String> cells() {
        if (line() > 1) {
            return List.of();
        }
        List<Input> all = cellNames().stream()
                .map(name -> Input.of(Text.of(name, file.name()), Input.Kind.TEXT))
                .toList();
        try (Rows first = new ParquetRows(file, path, all, () -> {})) {
            return first.next()
                    ? IntStream.range(0, all.size())
                            .mapToObj(field -> first.isNumber(field) ? "" : first.text(field))
                            .toList()
                    : List.of();
        } catch (InputException inAColumnThatIsNotNeeded) {
            return List.of();
        }
    }

    @Override
    public List<String> cellNames() {
        return ParquetFields.names(parquet.root());
    }

    @Override
    public Point point() {
        return Point.LIKELY_DECIMAL;
    }

    @Override
    public Rows ahead() {
        ParquetRows later = new ParquetRows(file, path, fields, () -> {});
        boolean more = true;
        while (more && later.passed + later.loaded < line()) {
            more = later.load();
        }
        later.row = (int) (line() - later.passed) - 1;
        return later;
    }

    @Override
    public List<String> notes() {
        return line() == 0 ? List.of(file.name() + ": the file holds no events") : List.of();
    }

    @Override
    public void close() {
        parquet.close();
        atClose.run();
    }

    /** The rows at hand that follow the current one. */
    private final class Block implements RowBlock {
        private int size;

        @Override
        public int size() {
            return size;
        }

        @Override
        public byte[] bytes(int field) {
            values[field].spell(row + 1, row + 1 + size);
            return values[field].bytes;
        }

        @Override
        public int start(int index, int field) {
            return values[field].ends[row + 1 + index];
        }

        @Override
        public int end(int index, int field) {
            return values[field].ends[row + 2 + index];
        }

        @Override
        public int numbers(int field, int count, double[] into, int offset) {
            double[] numbers = values[field].numbers();
            if (numbers == null) {
                return UNTYPED;
            }
            for (int index = 0; index < count; index++) {
                into[offset + index] = numbers[row + 1 + index];
                if (Double.isInfinite(into[offset + index])) {
                    return index;
                }
            }
            return count;
        }

        @Override
        public int times(int field, int count, long[] into, int offset, long zoneNanos) {
            return values[field].times(row + 1, count, into, offset, zoneNanos);
        }

        @Override
        public long line(int index) {
            return passed + row + 2 + index;
        }

        @Override
        public void pass(int rows) {
            row += rows;
        }
    }
}
