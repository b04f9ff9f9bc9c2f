package dev.cef.domain.matching.column;

import dev.cef.domain.fault.Limit;
import dev.cef.domain.language.condition.Aggregate;
import dev.cef.domain.language.condition.Statistic;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.matching.aggregate.AggregateState;
import dev.cef.domain.matching.episode.Cells;

/** Takes each row's value into its key's state of one aggregate, and gives the result. */
final class AggregateKernel implements Kernel {
    private final Term term;
    private final Aggregate aggregate;
    private final int index;
    private final int mostHeld;
    private final Registers registers;
    private final Cells cells;
    private final CurrentBatch rows;

    /** Whether the value is a condition, of which only the events at which it holds count. */
    private final boolean counts;

    private final boolean byTime;

    AggregateKernel(Term term, TermProgram program, Registers registers, Cells cells, CurrentBatch rows) {
        this.term = term;
        this.registers = registers;
        this.cells = cells;
        this.rows = rows;
        aggregate = term.detail(Aggregate.class);
        index = program.object(term);
        mostHeld = program.limits().get(Limit.HELD_EVENTS);
        boolean isTime = aggregate.statistic() == Statistic.SINCE || aggregate.statistic() == Statistic.AGE;
        counts = isTime || aggregate.statistic() == Statistic.COUNT;
        byTime = isTime || aggregate.inTime();
    }

    @Override
    public void run(int from, int to) {
        long[] stamps = byTime ? rows.batch().times() : rows.indexes();
        Term value = term.operand(0);
        Term presence = term.operand(1);
        for (int row = from; row < to; row++) {
            AggregateState state = (AggregateState) cells.object(rows.slots()[row], index);
            if (state == null) {
                state = AggregateState.of(aggregate);
                cells.setObject(rows.slots()[row], index, state);
            }
            state.advance(stamps[row]);
            double number = registers.number(value, row);
            String text = registers.text(presence, row);
            if (counts ? number == 1 : text != null || !Double.isNaN(number)) {
                state.add(stamps[row], number, text);
                if (state.held() > mostHeld) {
                    rows.markOverLimit(row, Limit.HELD_EVENTS);
                }
            }
            registers.set(term, row, state.number(stamps[row]), state.text());
        }
    }
}
