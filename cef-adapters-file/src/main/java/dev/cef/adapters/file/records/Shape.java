package dev.cef.adapters.file.records;

import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import java.util.List;

/** What all records of one run have. {@code fields} names the copied fields, by their number. */
record Shape(
        String pattern,
        boolean keyed,
        boolean timed,
        List<String> fields,
        boolean forecasts,
        boolean distribution,
        boolean seconds) {
    static Shape of(String pattern, Schema schema, boolean forecasts, boolean distribution, boolean seconds) {
        List<String> fields = schema.inputs().stream()
                .skip(schema.firstCopied())
                .map(Input::name)
                .toList();
        return new Shape(
                pattern, schema.keyed(), schema.timed(), fields, forecasts, forecasts && distribution, seconds);
    }
}
