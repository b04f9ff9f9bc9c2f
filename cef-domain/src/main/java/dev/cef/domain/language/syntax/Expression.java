package dev.cef.domain.language.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A condition or a part of one, as written: its names are not yet looked up. */
public sealed interface Expression {
    Span span();

    record Numeral(double value, Span span) implements Expression {}

    record Lapse(long nanos, Span span) implements Expression {}

    record Quotation(String value, Span span) implements Expression {}

    record Truth(boolean value, Span span) implements Expression {}

    record Name(String name, boolean quoted, Span span) implements Expression {}

    /** {@code a.x} where a backtick or a star shows it to be one; the field is null for {@code a.*}. */
    record Reference(String name, @Nullable Name field, Span span) implements Expression {}

    record Call(String name, List<Expression> arguments, Span span) implements Expression {}

    /** The operator is one of {@code + - * / %}. */
    record Arithmetic(char operator, Expression left, Expression right, Span span) implements Expression {}

    record Compare(Comparison comparison, Expression left, Expression right, Span span) implements Expression {}

    record In(Expression value, List<Expression> choices, Span span) implements Expression {}

    /** The escape is a code point, or -1 for none. */
    record Like(Expression value, String template, int escape, Span span) implements Expression {}

    record IsNull(Expression value, Span span) implements Expression {}

    record Not(Expression operand, Span span) implements Expression {}

    /** {@code and} if {@code all}, else {@code or}. */
    record Logic(boolean all, List<Expression> operands, Span span) implements Expression {}
}
