package dev.cef.domain.language.condition;

import dev.cef.domain.event.Input;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.Lookup;
import dev.cef.domain.packed.Fingerprint;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One column of a {@link Lookup}, as a function of the field that picks the row. A value that the table lacks gives a missing one.
 *
 * @param kind how its cells are read, as a field's would be
 */
public record LookedUp(Text on, Map<String, Lookup.Cell> cells, Input.Kind kind) implements ValueFunction {
    /** A cell that cannot be read in that way is refused: every event of its row would lack the value. */
    LookedUp as(Input.Kind other, String name) {
        if (other != Input.Kind.TEXT && other != Input.Kind.ANY) {
            new TreeMap<>(cells).forEach((row, cell) -> {
                if (!cell.missing() && Double.isNaN(other == Input.Kind.FLAG ? cell.flag() : cell.number())) {
                    throw on.error(
                            "the table's row " + Words.quote(row) + " has " + Words.quote(cell.text()) + " in column "
                                    + Words.quote(name)
                                    + ", which the pattern reads as a number, a time or yes or no; mend that cell, or empty it");
                }
            });
        }
        return new LookedUp(on, cells, other);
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
