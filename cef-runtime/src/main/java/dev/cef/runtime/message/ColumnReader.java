package dev.cef.runtime.message;

import dev.cef.application.event.ValueColumn;
import dev.cef.domain.event.Input;
import dev.cef.domain.fault.Text;
import dev.cef.domain.port.CellFormat;
import dev.cef.v1.Column;
import dev.cef.v1.Field;
import dev.cef.v1.Texts;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One column of a request, read as one kind of input. Each distinct text is converted once. */
final class ColumnReader implements ValueColumn {
    private static final Input AS_TEXT = Input.of(Text.of("text", "the request"), Input.Kind.TEXT);

    private final Column column;
    private final boolean asItIs;
    private final boolean hasNumbers;

    /** Reads numbers that stand for times in some unit; null for any other column. */
    private final CellFormat.@Nullable Reader times;

    /** By code; the first is the missing value. */
    private final @Nullable String[] texts;

    private final double[] numbers;

    ColumnReader(Column column, Input input, CellFormat.Reader cells) {
        Input.Kind kind = input.kind();
        this.column = column;
        asItIs = column.getReadAs() != Field.Kind.KIND_UNSPECIFIED;
        hasNumbers = column.getNumbersCount() > 0;
        times = kind == Input.Kind.TIME && !asItIs ? cells : null;
        Texts given = column.getTexts();
        texts = new String[given.getValuesCount() + 1];
        numbers = new double[kind.hasNumbers() && !hasNumbers ? texts.length : 1];
        numbers[0] = Double.NaN;
        for (int code = 1; code < texts.length; code++) {
            String text = asItIs ? given.getValues(code - 1) : cells.text(given.getValues(code - 1));
            texts[code] = text.isEmpty() ? null : text;
            if (code < numbers.length) {
                numbers[code] = ValueColumn.numberOf(text, input, cells);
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
                AS_TEXT,
                cells);
    }

    @Override
    public double number(int row) {
        if (!hasNumbers) {
            return numbers[column.getTexts().getCodes(row)];
        }
        if (times != null) {
            return times.number(Objects.requireNonNullElse(text(row), ""), Input.Kind.TIME);
        }
        // A client that sets both gives NaN beside text that is no number, and that is no missing value.
        boolean isText = asItIs && Double.isNaN(column.getNumbers(row)) && column.hasTexts() && text(row) != null;
        return isText ? CellFormat.Reader.UNREADABLE : column.getNumbers(row);
    }

    @Override
    public @Nullable String text(int row) {
        boolean fromTexts = !hasNumbers || (asItIs && column.hasTexts());
        return fromTexts ? texts[column.getTexts().getCodes(row)] : ValueColumn.textOf(column.getNumbers(row));
    }

    @Override
    public boolean isRounded(int row) {
        return hasNumbers && !column.hasTexts() && ValueColumn.isRounded(column.getNumbers(row));
    }
}
