package dev.cef.domain.matching.column;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Input;
import dev.cef.domain.language.condition.Formula;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.condition.Truth;
import dev.cef.domain.language.condition.ValueFunction;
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
            case CONSTANT, FIELD, REFERENCE -> throw new IllegalArgumentException(term.operator() + " needs no loop");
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
            case IF -> (from, to) -> choose(term, from, to);
            case FUNCTION -> (from, to) -> apply(term, term.detail(ValueFunction.class), from, to);
            case AGGREGATE -> new AggregateKernel(term, program, registers, cells, rows);
            case CALL -> new PluginKernel(term, registers, rows, new RegionMemory(cells, program.region(term)));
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
            int[] alike = new int[EventBatch.CAPACITY];
            return (from, to) -> TextLoops.equal(
                    texts(term, 0), right.detail(String.class), comparison == Comparison.EQUAL, out, alike, from, to);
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

    private void choose(Term term, int from, int to) {
        byte[] condition = registers.truths(term.operand(0));
        for (int row = from; row < to; row++) {
            Term chosen = term.operand(condition[row] == Truth.TRUE ? 1 : 2);
            registers.set(term, row, registers.number(chosen, row), registers.text(chosen, row));
        }
    }

    private void apply(Term term, ValueFunction function, int from, int to) {
        boolean givesText = term.sort() == Term.Sort.TEXT;
        for (int row = from; row < to; row++) {
            double number = registers.number(term.operand(0), row);
            String text = registers.text(term.operand(0), row);
            registers.set(
                    term,
                    row,
                    givesText ? Double.NaN : function.number(number, text),
                    givesText ? function.text(number, text) : null);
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
            out[i] = Input.seconds(times[i]);
        }
    }
}
