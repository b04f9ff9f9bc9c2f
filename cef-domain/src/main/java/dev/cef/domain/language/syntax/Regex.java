package dev.cef.domain.language.syntax;

import java.util.List;

/** A pattern: a regular expression whose letters are conditions. */
public sealed interface Regex {
    /** The {@code most} of a repetition without an upper bound. */
    int UNBOUNDED = -1;

    Span span();

    /** One event at which a condition holds, or, if negated, does not. Until parts are resolved it may name a part. */
    record Atom(String name, boolean negated, Span span) implements Regex {}

    record Any(Span span) implements Regex {}

    /** {@code ^} if {@code start}, else {@code $}. It takes up no event. */
    record Anchor(boolean start, Span span) implements Regex {}

    /** {@code timeout()}: the stream's time goes beyond the window's end. It takes up no event. */
    record Timeout(Span span) implements Regex {}

    record Sequence(List<Regex> steps, Span span) implements Regex {}

    record Choice(List<Regex> options, Span span) implements Regex {}

    record Repeat(Regex body, int least, int most, Span span) implements Regex {}

    record Permute(List<Regex> members, Span span) implements Regex {}

    record Complement(Regex body, Span span) implements Regex {}
}
