package dev.cef.adapters.file.records;

import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import java.util.List;

/** What all records of one run have. {@code fields} names the copied fields, by their number. */
public record RecordShape(
        String pattern,
        boolean keyed,
        boolean timed,
        List<String> fields,
        boolean forecasts,
        boolean distribution,
        boolean inTime) {
    public static RecordShape ofMatches(String pattern, Schema schema) {
        return of(pattern, schema, false, false, false);
    }

    /**
     * Matches and forecasts.
     *
     * @param distribution whether each forecast shows its whole distribution
     * @param inTime whether the forecasts' waits will be durations, which a header must know ahead
     */
    public static RecordShape ofForecasts(String pattern, Schema schema, boolean distribution, boolean inTime) {
        return of(pattern, schema, true, distribution, inTime);
    }

    private static RecordShape of(
            String pattern, Schema schema, boolean forecasts, boolean distribution, boolean inTime) {
        List<String> fields = schema.inputs().stream()
                .skip(schema.firstCopied())
                .map(Input::name)
                .toList();
        return new RecordShape(pattern, schema.keyed(), schema.timed(), fields, forecasts, distribution, inTime);
    }
}
