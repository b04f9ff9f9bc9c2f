package dev.cef.domain.matching.pattern;

import dev.cef.domain.event.Input;
import dev.cef.domain.fault.Text;
import dev.cef.domain.language.condition.FieldNames;
import dev.cef.domain.language.condition.Resolver;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.syntax.Expression;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.domain.language.syntax.Span;
import org.jspecify.annotations.Nullable;

/**
 * A {@code window} in time: a duration, or a field that holds the time at which it runs out.
 *
 * @param nanos 0 for a field
 * @param field seconds since 1970; null for a duration
 */
public record TimeWindow(long nanos, @Nullable Term field) {
    static TimeWindow of(Text written, Resolver resolver, FieldNames fields) {
        if (fields.time() == null) {
            throw written.error(
                    "a window in time needs the events' time; name its field under 'time', or give a number of events");
        }
        String value = written.value().strip();
        if (isDuration(written)) {
            return new TimeWindow(SettingValues.duration(written), null);
        }
        Span whole = new Span(written, 0, written.value().length());
        Term field = resolver.time(new Expression.Name(FieldNames.bare(value), true, whole));
        return new TimeWindow(0, Resolver.withoutReference(field, whole, "'window'"));
    }

    static boolean isDuration(Text written) {
        return written.value().strip().matches("(?s)[-+.\\d].*");
    }

    /** When the window of a partial match runs out, given the time and the field's value at its first event. */
    public long end(long time, double seconds) {
        if (field == null) {
            return Ending.after(time, nanos);
        }
        return Double.isNaN(seconds) ? Ending.NEVER : Math.max(time, Input.nanos(seconds));
    }
}
