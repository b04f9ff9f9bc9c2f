package dev.cef.domain.matching.pattern;

import dev.cef.domain.event.Input;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.condition.Resolver;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.condition.Truth;
import dev.cef.domain.language.syntax.ConditionParser;
import dev.cef.domain.language.syntax.Expression;
import dev.cef.domain.language.syntax.Named;
import dev.cef.domain.matching.column.Registers;
import java.time.Instant;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One entry of {@code measures}.
 *
 * @param text for a value whose type only the events show, its text; {@code value} is then its number
 */
public record MatchMeasure(
        String name, Term value, @Nullable Term text, boolean isTime) {
    /** From here on a double cannot hold every whole number, so a long id stays text. */
    private static final double INEXACT = 0x1p53;

    static MatchMeasure of(Named entry, Resolver resolver, Limits limits) {
        Expression expression = ConditionParser.parse(entry.value(), limits);
        Term own = resolver.own(expression);
        return resolver.sortOf(expression).isPresent()
                ? new MatchMeasure(entry.name().value(), own, null, resolver.isTime(expression))
                : new MatchMeasure(
                        entry.name().value(),
                        resolver.asField(expression, Input.Kind.ANY, Term.Sort.NUMBER),
                        own,
                        false);
    }

    public Stream<Term> terms() {
        return Stream.concat(Stream.of(value), Stream.ofNullable(text));
    }

    /** What a record shows: a Double, a String, a Boolean, an Instant, or null for a missing value. */
    public @Nullable Object read(Registers registers, int row) {
        if (value.sort() == Term.Sort.TEXT) {
            return registers.texts(value)[row];
        } else if (value.sort() == Term.Sort.TRUTH) {
            byte truth = registers.truths(value)[row];
            return truth == Truth.UNKNOWN ? null : truth == Truth.TRUE;
        }
        double number = registers.numbers(value)[row];
        String written = text == null ? null : registers.texts(text)[row];
        if (written != null && (!(Math.abs(number) < INEXACT) || hasLeadingZero(written))) {
            return written;
        }
        if (!Double.isFinite(number)) {
            return null;
        } else if (isTime) {
            return Instant.EPOCH.plusNanos(Input.nanos(number));
        }
        return number + 0.0;
    }

    private static boolean hasLeadingZero(String digits) {
        return digits.length() > 1 && digits.charAt(0) == '0' && Character.isDigit(digits.charAt(1));
    }
}
