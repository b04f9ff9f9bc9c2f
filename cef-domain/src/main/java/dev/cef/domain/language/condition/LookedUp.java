package dev.cef.domain.language.condition;

import dev.cef.domain.event.Input;
import dev.cef.domain.fault.Text;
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
    LookedUp as(Input.Kind other) {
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
