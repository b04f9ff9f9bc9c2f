package dev.cef.adapters.file.records;

import dev.cef.domain.event.Input;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Text;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pattern.MatchMeasure;
import java.io.Serializable;
import java.util.List;

/**
 * What all records of one run have.
 *
 * @param fields the names of the copied fields, by their number
 * @param measures the names of the pattern's, which a header must know ahead
 * @param events whether matches list the events that they used
 * @param why whether forecasts list their reasons
 * @param silence whether silent keys are forecast too
 */
public record RecordShape(
        String pattern,
        boolean keyed,
        boolean timed,
        List<String> fields,
        List<String> measures,
        boolean events,
        boolean forecasts,
        boolean distribution,
        boolean inTime,
        boolean why,
        boolean silence)
        implements Serializable {
    public static RecordShape ofMatches(CompiledPattern pattern, List<Text> copied, boolean events) {
        List<String> fields = copied.stream()
                .map(name -> pattern.fields().column(name, Input.Kind.TEXT).name())
                .toList();
        List<String> measures =
                pattern.matching().measures().stream().map(MatchMeasure::name).toList();
        return new RecordShape(
                pattern.definition().name(),
                !pattern.key().isEmpty(),
                pattern.time() != null,
                fields,
                measures,
                events,
                false,
                false,
                false,
                false,
                false);
    }

    /**
     * The same with forecasts too.
     *
     * @param whole whether each forecast shows its whole distribution
     * @param durations whether the forecasts' waits will be durations, which a header must know ahead
     */
    public RecordShape withForecasts(boolean whole, boolean durations) {
        return new RecordShape(pattern, keyed, timed, fields, measures, events, true, whole, durations, why, silence);
    }

    /** For forecasts: with their reasons or not, and with a column for a key's silence or not. */
    public RecordShape withDetails(boolean reasons, boolean silentKeys) {
        return new RecordShape(
                pattern, keyed, timed, fields, measures, events, forecasts, distribution, inTime, reasons, silentKeys);
    }

    /** One with columns for all of them, for the formats that have a header. */
    static RecordShape covering(List<RecordShape> shapes) {
        RecordShape first = shapes.get(0);
        if (shapes.stream()
                        .filter(RecordShape::forecasts)
                        .map(RecordShape::inTime)
                        .distinct()
                        .count()
                > 1) {
            throw new InputException(
                    "--format: some of the models forecast in events and some in time, which one header cannot show; give --format jsonl");
        }
        return new RecordShape(
                first.pattern,
                shapes.stream().anyMatch(RecordShape::keyed),
                first.timed,
                first.fields,
                shapes.stream()
                        .flatMap(shape -> shape.measures.stream())
                        .distinct()
                        .toList(),
                first.events,
                shapes.stream().anyMatch(RecordShape::forecasts),
                shapes.stream().anyMatch(RecordShape::distribution),
                shapes.stream().anyMatch(RecordShape::inTime),
                shapes.stream().anyMatch(RecordShape::why),
                shapes.stream().anyMatch(RecordShape::silence));
    }

    public RecordShape named(String name) {
        return new RecordShape(
                name, keyed, timed, fields, measures, events, forecasts, distribution, inTime, why, silence);
    }
}
