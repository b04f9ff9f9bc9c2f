package dev.cef.domain.language.syntax;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Text;

/** The stretch of a text that a piece of syntax came from. */
public record Span(Text text, int from, int to) {
    public InputException error(String message) {
        return text.error(from, message);
    }

    public String written() {
        return text.value().substring(from, to);
    }

    public Text place() {
        return text.slice(from, to);
    }

    Span through(Span last) {
        return new Span(text, from, last.to);
    }
}
