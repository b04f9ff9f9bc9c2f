package dev.cef.domain.language.syntax;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import java.util.function.Supplier;

/** A parser's place in its tokens, and how deep it has gone. */
final class TokenCursor {
    private final Lexer lexer;
    private final Limits limits;
    private Token current;
    private Token previous;
    private int depth;

    TokenCursor(Lexer lexer, Limits limits) {
        this.lexer = lexer;
        this.limits = limits;
        current = lexer.next();
        previous = current;
    }

    Token peek() {
        return current;
    }

    /** Whether this sign comes after the token that {@link #peek} gives. */
    boolean isNext(char sign) {
        Span span = current.span();
        return span.text().value().substring(span.to()).stripLeading().indexOf(sign) == 0;
    }

    Token take() {
        previous = current;
        current = lexer.next();
        return previous;
    }

    boolean take(String word) {
        boolean found = current.is(word);
        if (found) {
            take();
        }
        return found;
    }

    void expect(String word, String why) {
        if (!take(word)) {
            throw expected("'" + word + "' " + why);
        }
    }

    InputException expected(String what) {
        return current.span().error("expected " + what + ", but found " + current.shown());
    }

    /** From a span through the last token taken. */
    Span since(Span first) {
        return first.through(previous.span());
    }

    <T> T nested(Supplier<T> inner) {
        if (++depth > limits.get(Limit.NESTING)) {
            throw limits.exceeded(Limit.NESTING, current.span().place(), "use fewer brackets inside one another");
        }
        T parsed = inner.get();
        depth--;
        return parsed;
    }
}
