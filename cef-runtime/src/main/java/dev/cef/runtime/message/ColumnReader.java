package dev.cef.runtime.message;

import dev.cef.domain.event.Input;
import dev.cef.domain.fault.Words;
import dev.cef.domain.port.CellFormat;
import dev.cef.v1.Column;
import dev.cef.v1.Field;
import dev.cef.v1.Texts;
import org.jspecify.annotations.Nullable;

/** One column of a request, read as one kind of input. Each distinct text is converted once. */
final class ColumnReader {
    private final Column column;
    private final boolean asItIs;
    private final boolean hasNumbers;

    /** By code; the first is the missing value. */
    private final @Nullable String[] texts;

    private final double[] numbers;

    ColumnReader(Column column, Input.Kind kind, CellFormat.Reader cells) {
        this.column = column;
        asItIs = column.getReadAs() != Field.Kind.KIND_UNSPECIFIED;
        hasNumbers = column.getNumbersCount() > 0;
        Texts given = column.getTexts();
        texts = new String[given.getValuesCount() + 1];
        numbers = new double[kind.hasNumbers() && !hasNumbers ? texts.length : 1];
        numbers[0] = Double.NaN;
        for (int code = 1; code < texts.length; code++) {
            String text = asItIs ? given.getValues(code - 1) : cells.text(given.getValues(code - 1));
            texts[code] = text.isEmpty() ? null : text;
            if (code < numbers.length) {
                numbers[code] = cells.number(text, kind);
                if (kind == Input.Kind.ANY && Double.isNaN(numbers[code])) {
                    texts[code] = null;
                }
            }
        }
    }

    /** Texts that are taken as they are. */
    static ColumnReader of(Texts texts, CellFormat.Reader cells) {
        return new ColumnReader(
                Column.newBuilder()
                        .setTexts(texts)
                        .setReadAs(Field.Kind.KIND_TEXT)
                        .build(),
                Input.Kind.TEXT,
                cells);
    }

    String name() {
        return column.getName();
    }

    /** A cell whose number cannot be read, for a message. */
    String shown(int row) {
        return hasNumbers ? Words.number(column.getNumbers(row)) : String.valueOf(text(row));
    }

    /** Infinite where it cannot be read. */
    double number(int row) {
        return hasNumbers ? column.getNumbers(row) : numbers[column.getTexts().getCodes(row)];
    }

    @Nullable
    String text(int row) {
        if (asItIs || !hasNumbers) {
            return texts[column.getTexts().getCodes(row)];
        }
        double number = column.getNumbers(row);
        if (Double.isNaN(number)) {
            return null;
        }
        return number == Math.rint(number) && Math.abs(number) < 0x1p53
                ? Long.toString((long) number)
                : Words.number(number);
    }
}
