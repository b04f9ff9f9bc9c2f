package dev.cef.domain.matching.column;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.condition.Truth;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A column of values for each term of a program. A field's column is the batch's own. */
public final class Registers {

    private final Term[] fields;
    private final int[] columns;
    private final double[][] numbers;
    private final @Nullable String[][] texts;
    private final byte[][] truths;

    Registers(TermProgram program) {

        List<Term> terms = program.terms();
        int size = terms.isEmpty() ? 0 : terms.get(terms.size() - 1).id() + 1;
        numbers = new double[size][];
        texts = new String[size][];
        truths = new byte[size][];
        fields = terms.stream()
                .filter(term -> term.operator() == Term.Operator.FIELD)
                .toArray(Term[]::new);
        columns = Arrays.stream(fields).mapToInt(program::column).toArray();
    }

    /** Columns are made on first use, since most constants never need one. */
    public double[] numbers(Term term) {
        if (numbers[term.id()] == null) {
            numbers[term.id()] = new double[EventBatch.CAPACITY];
            Arrays.fill(numbers[term.id()], term.isConstant() ? term.detail(Double.class) : Double.NaN);
        }
        return numbers[term.id()];
    }

    public @Nullable String[] texts(Term term) {
        if (texts[term.id()] == null) {
            texts[term.id()] = new String[EventBatch.CAPACITY];
            Arrays.fill(texts[term.id()], term.isConstant() ? term.detail(String.class) : null);
        }
        return texts[term.id()];
    }

    public byte[] truths(Term term) {
        if (truths[term.id()] == null) {
            truths[term.id()] = new byte[EventBatch.CAPACITY];
            Arrays.fill(truths[term.id()], term.isConstant() ? term.detail(Byte.class) : Truth.UNKNOWN);
        }
        return truths[term.id()];
    }

    /** One value as a number: 1 or 0 for a condition, and NaN for text. */
    public double number(Term term, int row) {
        if (term.sort() == Term.Sort.TRUTH) {
            byte truth = truths(term)[row];
            return truth == Truth.UNKNOWN ? Double.NaN : truth >> 1;
        }
        return term.sort() == Term.Sort.NUMBER ? numbers(term)[row] : Double.NaN;
    }

    /** One value as text; null for any other type. */
    public @Nullable String text(Term term, int row) {
        return term.sort() == Term.Sort.TEXT ? texts(term)[row] : null;
    }

    /** Sets one value from whichever of the two its type needs. */
    public void set(Term term, int row, double number, @Nullable String text) {
        if (term.sort() == Term.Sort.NUMBER) {
            numbers(term)[row] = number;
        } else if (term.sort() == Term.Sort.TEXT) {
            texts(term)[row] = text;
        } else {
            truths(term)[row] = Truth.of(number);
        }
    }

    void bind(EventBatch batch) {
        for (int i = 0; i < fields.length; i++) {
            numbers[fields[i].id()] = batch.numbers(columns[i]);
            texts[fields[i].id()] = batch.texts(columns[i]);
        }
    }
}
