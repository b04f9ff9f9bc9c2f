package dev.cef.adapters.file.events;

import dev.cef.adapters.file.cell.Rows;
import dev.cef.adapters.file.text.TextFile;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Provenance;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Counts every row of one reading. An origin is a file's index above a line's number. */
final class RowCounter implements RowListener, Provenance, AutoCloseable {
    private static final int LINE_BITS = 40;
    private static final long LINE_MASK = (1L << LINE_BITS) - 1;
    private static final int SHOWN = 3;

    private record Kind(RowFault fault, String column) {}

    private static final class FaultCount {
        long count;
        final List<String> first = new ArrayList<>();
    }

    private final List<TextFile> files;
    private final boolean strict;
    private final @Nullable RejectsFile rejects;
    private final Map<Kind, FaultCount> counts = new LinkedHashMap<>();
    private final List<String> notes = new ArrayList<>();
    private final Map<Long, String> undecided = new HashMap<>();
    private final ReadListener listener;
    private boolean live;
    private long rows;
    private long rejected;
    private long overLimit;

    RowCounter(List<TextFile> files, ReadOptions options) {
        this.files = files;
        strict = options.strict;
        listener = options.listener;
        rejects = options.rejects == null
                ? null
                : new RejectsFile(
                        options.rejects, files.stream().map(TextFile::path).toList());
    }

    static long origin(int file, long line) {
        return ((long) file << LINE_BITS) | line;
    }

    @Override
    public String describe(long origin) {
        return Words.plain(file(origin)) + ":" + (origin & LINE_MASK);
    }

    @Override
    public void late(long origin) {
        report(RowFault.LATE, origin, "", "", undecided.remove(origin));
    }

    @Override
    public void wild(long origin) {
        report(RowFault.WILD, origin, "", "", undecided.remove(origin));
    }

    @Override
    public void noKey(long origin, Input field) {
        report(RowFault.NO_KEY, origin, field.name(), "", undecided.remove(origin));
    }

    @Override
    public void overLimit(long origin, String message) {
        if (!live) {
            Provenance.super.overLimit(origin, message);
        }
        overLimit++;
        listener.warn(describe(origin) + ": its episode was ended, since " + message);
    }

    /** From here on, faults are reported as they come, and rows are remembered for {@code --rejects}. */
    void goLive() {
        live = true;
    }

    @Override
    public void remember(long origin, Rows row) {
        if (remembers()) {
            undecided.put(origin, row.raw());
        }
    }

    @Override
    public boolean remembers() {
        return live && rejects != null;
    }

    int remembered() {
        return undecided.size();
    }

    void forgetAllBut(Set<Long> origins) {
        undecided.keySet().retainAll(origins);
    }

    void flush() {
        if (rejects != null) {
            rejects.flush();
        }
    }

    @Override
    public void countRows(long count) {
        rows += count;
        if (!live) {
            listener.read(rows);
        }
    }

    /** The rows so far that were not rejected. */
    long events() {
        return rows - rejected;
    }

    @Override
    public void note(List<String> lines) {
        notes.addAll(lines);
    }

    @Override
    public void report(RowFault fault, long origin, String column, String cell, @Nullable String row) {
        boolean kept = fault.keepsRow();
        if (rejects != null) {
            rejects.write(file(origin), origin & LINE_MASK, fault.type(), fault.what + in(column), kept, row);
        }
        if (strict) {
            throw new InputException(
                    describe(origin) + ": " + fault.what + in(column) + shown(cell) + "; " + fault.remedy
                            + ", or leave out --strict to " + (kept ? "take it as missing" : "set the row aside"));
        }
        rejected += kept ? 0 : 1;
        FaultCount counted = counts.computeIfAbsent(new Kind(fault, column), unused -> new FaultCount());
        if (live && counted.count == 0) {
            listener.warn(describe(origin) + ": " + fault.what + in(column) + shown(cell)
                    + (kept ? ", taken as missing; " : ", set aside; ") + fault.remedy);
        }
        if (counted.count++ < SHOWN) {
            counted.first.add(describe(origin) + shown(cell));
        }
    }

    ReadSummary summary() {
        List<String> warnings = new ArrayList<>();
        counts.forEach((kind, counted) -> {
            String what = kind.fault().keepsRow()
                    ? Words.count(counted.count, kind.fault().what.substring("an ".length())) + in(kind.column())
                            + " taken as missing"
                    : Words.count(counted.count, "row") + " set aside for " + kind.fault().what + in(kind.column());
            String more =
                    counted.count <= SHOWN ? "" : rejects == null ? ", ... (--rejects FILE keeps them all)" : ", ...";
            warnings.add(what + ": " + String.join(", ", counted.first) + more);
        });
        if (overLimit > 0) {
            warnings.add(Words.count(overLimit, "episode") + " ended at a limit, so matches may be missing");
        }
        warnings.addAll(notes);
        return new ReadSummary(rows, rejected, warnings);
    }

    @Override
    public void close() {
        if (rejects != null) {
            rejects.close();
        }
    }

    static String in(String column) {
        return column.isEmpty() ? "" : " in column " + Words.quote(column);
    }

    static String shown(String cell) {
        return cell.isEmpty() ? "" : " (" + Words.quote(cell) + ")";
    }

    private String file(long origin) {
        return files.get((int) (origin >>> LINE_BITS)).givenName();
    }
}
