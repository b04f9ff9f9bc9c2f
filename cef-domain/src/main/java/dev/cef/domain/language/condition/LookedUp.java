package dev.cef.domain.language.condition;

import dev.cef.domain.event.Input;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.Lookup;
import dev.cef.domain.packed.Fingerprint;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One column of a {@link Lookup}, as a function of the field that picks the row. A value that the table lacks gives a missing one.
 *
 * @param kind how its cells are read, as a field's would be
 */
public record LookedUp(Text on, String name, Map<String, Lookup.Cell> cells, Input.Kind kind) implements ValueFunction {
    /** Refuses a cell that one of these terms cannot read as it wants: every event of its row would lack the value. */
    public static void check(List<Term> terms) {
        for (Term term : terms) {
            if (term.detail(Object.class) instanceof LookedUp column
                    && column.kind != Input.Kind.TEXT
                    && column.kind != Input.Kind.ANY) {
                new TreeMap<>(column.cells).forEach(column::check);
            }
        }
    }

    private void check(String row, Lookup.Cell cell) {
        if (!cell.missing() && Double.isNaN(number(Double.NaN, row))) {
            throw on.error("the table's row " + Words.quote(row) + " has " + Words.quote(cell.text()) + " in column "
                    + Words.quote(name)
                    + ", which the pattern reads as a number, a time or yes or no; mend that cell, or empty it");
        }
    }

    LookedUp as(Input.Kind other) {
        return new LookedUp(on, name, cells, other);
    }

    @Override
    public double number(double number, @Nullable String text) {
        Lookup.Cell cell = text == null ? null : cells.get(text);
        if (cell == null) {
            return Double.NaN;
        } else if (kind == Input.Kind.FLAG) {
            return cell.flag();
        }
        return cell.number();
    }

    @Override
    public @Nullable String text(double number, @Nullable String text) {
        Lookup.Cell cell = text == null ? null : cells.get(text);
        return cell == null || (kind == Input.Kind.ANY && cell.missing()) ? null : cell.text();
    }

    /** The whole column counts, so a pattern with another table matches differently. */
    @Override
    public String toString() {
        Fingerprint all = Fingerprint.EMPTY;
        for (Map.Entry<String, Lookup.Cell> row : new TreeMap<>(cells).entrySet()) {
            all = all.with(row.getKey()).with(row.getValue().text());
        }
        return "lookup " + kind + " " + all.value();
    }
}
