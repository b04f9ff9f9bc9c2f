package dev.cef.domain.matching.column;

import dev.cef.domain.language.condition.Formula;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.condition.Truth;
import dev.cef.domain.language.condition.Wildcards;
import dev.cef.domain.language.syntax.Comparison;
import dev.cef.domain.matching.episode.Cells;
import dev.cef.domain.matching.episode.RegionMemory;
import java.util.HashSet;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Picks the loop for each term. */
final class Kernels {
    private final TermProgram program;
    private final Registers registers;
    private final Cells cells;
    private final CurrentBatch rows;

    Kernels(TermProgram program, Registers registers, Cells cells, CurrentBatch rows) {
        this.program = program;
        this.registers = registers;
        this.cells = cells;
        this.rows = rows;
    }

    Kernel of(Term term) {
        return switch (term.operator()) {
            case CONSTANT, FIELD -> throw new IllegalArgumentException(term.operator() + " needs no loop");
            case TIME -> (from, to) -> seconds(rows.batch().times(), registers.numbers(term), from, to);
            case ELAPSED, PREVIOUS ->
                new Lookback(term, registers, rows, new RegionMemory(cells, program.region(term)));
            case FORMULA ->
                (from, to) -> term.detail(Formula.class)
                        .apply(numbers(term, 0), numbers(term, 1), registers.numbers(term), from, to);
            case LOWER -> (from, to) -> TextLoops.lower(texts(term, 0), registers.texts(term), from, to);
            case COMPARE -> compare(term, term.detail(Comparison.class), registers.truths(term));
            case IN -> in(term, term.detail(Object.class), registers.truths(term));
            case LIKE -> textTest(term, term.detail(Wildcards.class)::matches);
            case IS_NULL -> (from, to) -> isNull(term.operand(0), registers.truths(term), from, to);
            case NOT ->
                (from, to) -> TruthLoops.not(registers.truths(term.operand(0)), registers.truths(term), from, to);
            case AND, OR -> {
                byte[][] operands =
                        term.operands().stream().map(registers::truths).toArray(byte[][]::new);
                yield (from, to) -> TruthLoops.join(
                        term.operator() == Term.Operator.AND, operands, registers.truths(term), from, to);
            }
            case CALL ->
                new PluginKernel(term, program, registers, rows, new RegionMemory(cells, program.region(term)));
        };
    }

    private Kernel compare(Term term, Comparison comparison, byte[] out) {
        Term right = term.operand(1);
        if (term.operands().size() == 4) {
            return (from, to) -> TextLoops.compareEither(
                    comparison, numbers(term, 0), numbers(term, 1), texts(term, 2), texts(term, 3), out, from, to);
        }
        if (right.sort() == Term.Sort.NUMBER) {
            return right.isConstant()
                    ? (from, to) ->
                            NumberLoops.compare(comparison, numbers(term, 0), right.detail(Double.class), out, from, to)
                    : (from, to) -> NumberLoops.compare(comparison, numbers(term, 0), numbers(term, 1), out, from, to);
        }
        if (right.isConstant() && !comparison.ordered()) {
            return (from, to) -> TextLoops.equal(
                    texts(term, 0), right.detail(String.class), comparison == Comparison.EQUAL, out, from, to);
        }
        return (from, to) -> TextLoops.compare(comparison, texts(term, 0), texts(term, 1), out, from, to);
    }

    private Kernel in(Term term, Object detail, byte[] out) {
        List<?> choices = (List<?>) detail;
        if (term.operand(0).sort() == Term.Sort.TEXT) {
            return textTest(term, new HashSet<Object>(choices)::contains);
        }
        double[] sorted =
                choices.stream().mapToDouble(choice -> (Double) choice).toArray();
        return (from, to) -> NumberLoops.in(numbers(term, 0), sorted, out, from, to);
    }

    private Kernel textTest(Term term, Predicate<String> test) {
        return (from, to) -> TextLoops.test(texts(term, 0), test, registers.truths(term), from, to);
    }

    private void isNull(Term value, byte[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = Truth.of(
                    switch (value.sort()) {
                        case NUMBER -> Double.isNaN(registers.numbers(value)[i]);
                        case TEXT -> registers.texts(value)[i] == null;
                        case TRUTH -> registers.truths(value)[i] == Truth.UNKNOWN;
                    });
        }
    }

    private double[] numbers(Term term, int operand) {
        return registers.numbers(term.operand(operand));
    }

    private @Nullable String[] texts(Term term, int operand) {
        return registers.texts(term.operand(operand));
    }

    private static void seconds(long[] times, double[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = Math.floorDiv(times[i], 1_000_000_000L) + Math.floorMod(times[i], 1_000_000_000L) / 1e9;
        }
    }
}
