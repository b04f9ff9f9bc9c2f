package dev.cef.domain.language.syntax;

import dev.cef.domain.fault.Words;

/** A word of a condition or a pattern. The value of a quoted token is without its quotes. */
record Token(Kind kind, String value, Span span) {
    enum Kind {
        NAME,
        QUOTED_NAME,
        NUMBER,
        DURATION,
        TEXT,
        SIGN,
        END
    }

    /** Whether it is this sign, or this keyword in any letter case. */
    boolean is(String word) {
        return (kind == Kind.SIGN || kind == Kind.NAME) && value.equalsIgnoreCase(word);
    }

    String shown() {
        return kind == Kind.END ? "the end" : Words.quote(span.written());
    }
}
