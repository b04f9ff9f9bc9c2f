package dev.cef.domain.matching.column;

import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.condition.Truth;
import dev.cef.domain.matching.episode.RegionMemory;
import dev.cef.spi.Memory;
import org.jspecify.annotations.Nullable;

/** {@code elapsed()}, and {@code prev(x, n)}, which keeps an episode's last n values in a ring. */
final class Lookback implements Kernel {
    private final Term term;
    private final Registers registers;
    private final CurrentBatch rows;
    private final RegionMemory memory;
    private final int back;

    Lookback(Term term, Registers registers, CurrentBatch rows, RegionMemory memory) {
        this.term = term;
        this.registers = registers;
        this.rows = rows;
        this.memory = memory;
        back = term.operator() == Term.Operator.ELAPSED ? 1 : term.detail(Integer.class);
    }

    @Override
    public void run(int from, int to) {
        if (term.operator() == Term.Operator.ELAPSED) {
            elapsed(rows.batch().times(), registers.numbers(term), from, to);
        } else if (term.sort() == Term.Sort.NUMBER) {
            numbers(registers.numbers(term.operand(0)), registers.numbers(term), from, to);
        } else if (term.sort() == Term.Sort.TEXT) {
            texts(registers.texts(term.operand(0)), registers.texts(term), from, to);
        } else {
            truths(registers.truths(term.operand(0)), registers.truths(term), from, to);
        }
    }

    private void elapsed(long[] times, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            long before = memory.at(rows.slots()[i]).time(0);
            // The difference of two longs can overflow, and is then no longer positive.
            long nanos = times[i] - before;
            out[i] = before == Memory.NO_TIME
                    ? Double.NaN
                    : (nanos >= 0 ? nanos : (double) times[i] - (double) before) / 1e9;
            memory.setTime(0, times[i]);
        }
    }

    private void numbers(double[] values, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            int cell = seek(i);
            out[i] = memory.number(cell);
            memory.setNumber(cell, values[i]);
        }
    }

    private void texts(@Nullable String[] values, @Nullable String[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            int cell = seek(i);
            out[i] = memory.text(cell);
            memory.setText(cell, values[i]);
        }
    }

    private void truths(byte[] values, byte[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            int cell = seek(i);
            out[i] = Truth.of(memory.number(cell));
            memory.setNumber(cell, values[i] == Truth.UNKNOWN ? Double.NaN : values[i]);
        }
    }

    /** Moves to the row's slot, and gives the cell that was written {@code back} events ago. */
    private int seek(int row) {
        memory.at(rows.slots()[row]);
        return back == 1 ? 0 : (int) (rows.indexes()[row] % back);
    }
}
