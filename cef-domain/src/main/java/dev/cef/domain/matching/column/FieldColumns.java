package dev.cef.domain.matching.column;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.SettingValues;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a batch that hold one field of a stage. What the stage writes must be seen by whoever reads the field
 * under another of its names, or as another kind, or carries it into records.
 */
final class FieldColumns {
    private final Input.Kind[] kinds;
    private final int own;
    private final int[] columns;

    /** Where the first names agree, the events have no way of keeping the two apart. */
    private final boolean[] certain;

    FieldColumns(Schema schema, int own) {
        this.own = own;
        List<Input> inputs = schema.inputs();
        Input field = inputs.get(own);
        kinds = inputs.stream().map(Input::kind).toArray(Input.Kind[]::new);
        columns = IntStream.range(0, inputs.size())
                .filter(column -> inputs.get(column).names().stream()
                        .anyMatch(name -> field.names().stream().anyMatch(name::equalsIgnoreCase)))
                .toArray();
        certain = new boolean[inputs.size()];
        for (int column : columns) {
            certain[column] = inputs.get(column).name().equalsIgnoreCase(field.name());
        }
    }

    void setNumber(EventBatch batch, int incoming, int draft, double value) {
        for (int column : columns) {
            if (holdsField(batch, incoming, column)) {
                if (kinds[column].hasNumbers()) {
                    batch.numbers(column)[draft] = value;
                }
                if (kinds[column].hasTexts()) {
                    batch.texts(column)[draft] = Double.isNaN(value) ? null : Words.number(value);
                }
            }
        }
    }

    void setText(EventBatch batch, int incoming, int draft, @Nullable String value) {
        for (int column : columns) {
            if (holdsField(batch, incoming, column)) {
                if (kinds[column].hasNumbers()) {
                    batch.numbers(column)[draft] = value == null ? Double.NaN : SettingValues.numberOrNaN(value);
                }
                if (kinds[column].hasTexts()) {
                    batch.texts(column)[draft] = value;
                }
            }
        }
    }

    /**
     * Events may have two fields that both go by the stage's names, such as {@code sog} and a {@code speed} in other
     * units. A batch does not say which name its source took, so the incoming values must tell them apart.
     */
    private boolean holdsField(EventBatch batch, int row, int column) {
        if (certain[column]) {
            return true;
        }
        if (!kinds[own].hasNumbers()) {
            return !kinds[column].hasTexts() || Objects.equals(batch.texts(own)[row], batch.texts(column)[row]);
        }
        double value = batch.numbers(own)[row];
        if (kinds[column] == Input.Kind.NUMBER) {
            return Double.compare(value, batch.numbers(column)[row]) == 0;
        }
        // Text such as 1,5 is a number only to its source, and so is no sign of another field.
        double other = kinds[column].hasNumbers() ? batch.numbers(column)[row] : number(batch.texts(column)[row]);
        return Double.isNaN(other) || other == value;
    }

    private static double number(@Nullable String text) {
        return text == null ? Double.NaN : SettingValues.numberOrNaN(text);
    }
}
