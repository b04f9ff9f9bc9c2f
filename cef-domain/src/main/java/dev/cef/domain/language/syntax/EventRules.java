package dev.cef.domain.language.syntax;

import dev.cef.domain.fault.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is done to each event by itself, before episodes and conditions see it.
 *
 * @param compute new fields, from the event's own
 * @param where an event that fails this condition only moves the stream's time
 * @param tiebreak the fields that order events of equal time
 * @param timeParts the fields that hold the time, if there are several
 * @param lookups the tables whose columns are added as fields
 */
public record EventRules(
        List<Named> compute, @Nullable Text where, List<Text> tiebreak, List<Text> timeParts, List<Lookup> lookups) {
    public static final EventRules NONE = new EventRules(List.of(), null, List.of(), List.of(), List.of());
}
