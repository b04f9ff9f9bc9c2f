package dev.cef.domain.matching.column;

import dev.cef.domain.language.condition.Invocation;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.condition.Truth;
import dev.cef.domain.matching.episode.RegionMemory;
import dev.cef.spi.Columns;
import dev.cef.spi.Evaluator;
import dev.cef.spi.Event;
import org.jspecify.annotations.Nullable;

/** Runs a plugin's function over columns, and finds the row at which it fails. */
final class PluginKernel implements Kernel, Columns {
    private final Term term;
    private final Invocation invocation;
    private final Evaluator evaluator;
    private final Registers registers;
    private final CurrentBatch rows;
    private final EventView view;

    PluginKernel(Term term, Registers registers, CurrentBatch rows, RegionMemory memory) {
        this.term = term;
        this.registers = registers;
        this.rows = rows;
        invocation = term.detail(Invocation.class);
        evaluator = invocation.bound(Evaluator.class);
        view = new EventView(term.operands(), memory, rows.slots());
    }

    @Override
    public void run(int from, int to) {
        double[] results = registers.numbers(term);
        view.bind(rows.batch(), registers);
        view.at(from);
        try {
            evaluator.evaluate(this, from, to, results);
        } catch (Exception | Error e) {
            throw invocation.failure(rows.batch().describe(failedRow(from, to, results)), e);
        }
        if (term.sort() == Term.Sort.TRUTH) {
            byte[] out = registers.truths(term);
            for (int i = from; i < to; i++) {
                out[i] = Truth.of(results[i]);
            }
        }
    }

    @Override
    public double[] numbers(int field) {
        return view.numbers(field);
    }

    @Override
    public @Nullable String[] texts(int field) {
        return view.texts(field);
    }

    @Override
    public long[] times() {
        return rows.batch().times();
    }

    @Override
    public Event event(int row) {
        return view.at(row);
    }

    /** A function with memory was last at the row that it asked for; one without can simply be tried again. */
    private int failedRow(int from, int to, double[] results) {
        int last = view.row();
        for (int row = from; row < to && !term.stateful(); row++) {
            try {
                evaluator.evaluate(this, row, row + 1, results);
            } catch (Exception | Error e) {
                return row;
            }
        }
        return last;
    }
}
