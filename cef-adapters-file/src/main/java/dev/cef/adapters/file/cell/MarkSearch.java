package dev.cef.adapters.file.cell;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Looks ahead for what settles a cell such as {@code 1,120} or {@code 1.234}. */
final class MarkSearch {
    /**
     * Where a point is the format's habit, a column of three decimals is ordinary and must not cost a second pass. A
     * decimal comma further on than this is then an error, not a misreading.
     */
    private static final int ROWS_BEFORE_HABIT = 100_000;

    private static final int ROWS_OF_OTHER_COLUMNS = 200;

    /** An assumed mark is one that no cell of the column has shown. */
    record Found(DecimalMark mark, boolean assumed) {}

    private MarkSearch() {}

    static @Nullable Found search(Rows rows, int field, String cell) {
        boolean habit = cell.indexOf(',') < 0 && rows.point() != Rows.Point.UNKNOWN;
        Set<DecimalMark> elsewhere = EnumSet.noneOf(DecimalMark.class);
        collect(rows, elsewhere);
        try (Rows ahead = rows.ahead()) {
            for (long seen = 0; (!habit || seen < ROWS_BEFORE_HABIT) && ahead.next(); seen++) {
                if (ahead.flaw() == null) {
                    DecimalMark mark = ahead.isNumber(field) ? null : NumberText.shows(ahead.text(field));
                    if (mark != null) {
                        return new Found(mark, false);
                    }
                    if (seen < ROWS_OF_OTHER_COLUMNS) {
                        collect(ahead, elsewhere);
                    }
                }
            }
        }
        if (habit && (rows.point() == Rows.Point.DECIMAL || !elsewhere.equals(Set.of(DecimalMark.COMMA)))) {
            return new Found(DecimalMark.POINT, true);
        }
        return elsewhere.size() == 1 ? new Found(elsewhere.iterator().next(), true) : null;
    }

    static InputException question(Rows rows, int field, String cell) {
        return new InputException(
                rows.place() + ": " + Words.quote(cell) + " in column " + Words.quote(rows.name(field)) + " is "
                        + Words.number(NumberText.parse(cell, DecimalMark.POINT)) + " with a decimal point and "
                        + Words.number(NumberText.parse(cell, DecimalMark.COMMA))
                        + " with a decimal comma, and no row shows which; give --decimal point or --decimal comma");
    }

    /** Only a fraction counts here: {@code 10.100.200.250} in some other column is no number. */
    private static void collect(Rows rows, Set<DecimalMark> marks) {
        for (String cell : rows.cells()) {
            DecimalMark mark = NumberText.shows(cell);
            if (mark != null && cell.indexOf(mark.sign) >= 0) {
                marks.add(mark);
            }
        }
    }
}
