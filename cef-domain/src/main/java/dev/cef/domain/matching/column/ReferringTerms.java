package dev.cef.domain.matching.column;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Provenance;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.matching.episode.Cells;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Computes terms that hold references, for one partial match at a time. It runs the same loops as a batch does, over
 * row 0 of registers of its own: the caller loads the values of the event and of the references, and calls {@link #run}.
 */
public final class ReferringTerms {
    private final Registers registers;
    private final EventBatch event = new EventBatch(new Schema(List.of(), null, List.of(), 0), 1);
    private final Kernel[] kernels;
    private final Term[] plain;
    private final List<Term> references;
    private final boolean callsPlugin;

    public ReferringTerms(List<Term> roots, Limits limits) {
        TermProgram program = new TermProgram(roots, List.of(), 0, limits);
        registers = new Registers(program);
        Kernels loops = new Kernels(program, registers, new Cells(0, 0, 0), new CurrentBatch(event));
        references = program.terms().stream()
                .filter(term -> term.operator() == Term.Operator.REFERENCE)
                .toList();
        List<Term> computed = program.terms().stream()
                .filter(term -> term.refers() && !references.contains(term))
                .toList();
        kernels = computed.stream().map(loops::of).toArray(Kernel[]::new);
        callsPlugin = computed.stream().anyMatch(term -> term.operator() == Term.Operator.CALL);
        plain = Stream.concat(roots.stream(), computed.stream().flatMap(term -> term.operands().stream()))
                .filter(term -> !term.refers() && !term.isConstant())
                .distinct()
                .sorted(Comparator.comparingLong(term -> term.fingerprint().value()))
                .toArray(Term[]::new);
    }

    public Registers registers() {
        return registers;
    }

    /** The references whose values the caller must set. */
    public List<Term> references() {
        return references;
    }

    /** The values that come from the event, in an order that does not depend on that of the pattern file. */
    public List<Term> plain() {
        return List.of(plain);
    }

    /** Takes the values that come from the event. */
    public void load(Registers from, EventBatch batch, int row) {
        for (Term term : plain) {
            registers.set(term, 0, from.number(term, row), from.text(term, row));
        }
        if (callsPlugin) {
            event.times()[0] = batch.times()[row];
            event.origins()[0] = batch.origins()[row];
            event.setProvenance(batch.provenance());
        }
    }

    /** For values that were set without {@link #load}. */
    public void setTime(long time) {
        event.times()[0] = time;
        event.setProvenance(Provenance.NUMBERED);
    }

    public void run() {
        for (Kernel kernel : kernels) {
            kernel.run(0, 1);
        }
    }
}
