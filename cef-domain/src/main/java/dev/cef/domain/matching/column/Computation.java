package dev.cef.domain.matching.column;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.matching.episode.Cells;
import java.util.List;

/**
 * One run's computation of a program. Terms that need only the event itself can run before the events have slots; the
 * others see each admitted event exactly once.
 */
public final class Computation {
    private final CurrentBatch rows;
    private final Registers registers;
    private final Kernel[] stateless;
    private final Kernel[] stateful;

    public Computation(TermProgram program, Cells cells, CurrentBatch rows) {
        this.rows = rows;
        registers = new Registers(program);
        Kernels kernels = new Kernels(program, registers, cells, rows);
        List<Term> computed = program.terms().stream()
                .filter(term -> !term.isConstant() && term.operator() != Term.Operator.FIELD && !term.refers())
                .toList();
        stateless = computed.stream()
                .filter(term -> !term.stateful())
                .map(kernels::of)
                .toArray(Kernel[]::new);
        stateful = computed.stream().filter(Term::stateful).map(kernels::of).toArray(Kernel[]::new);
    }

    public Registers registers() {
        return registers;
    }

    /** Takes up a batch, and computes the stateless terms for all of it. */
    public void begin(EventBatch batch) {
        rows.setBatch(batch);
        registers.bind(batch);
        for (Kernel kernel : stateless) {
            kernel.run(0, batch.size());
        }
    }

    /** Computes the stateful terms for rows that have their slots and indexes. */
    public void complete(int from, int to) {
        for (Kernel kernel : stateful) {
            kernel.run(from, to);
        }
    }
}
