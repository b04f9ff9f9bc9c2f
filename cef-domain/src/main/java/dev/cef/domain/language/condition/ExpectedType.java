package dev.cef.domain.language.condition;

import dev.cef.domain.event.Input;

/** How an expression is to be read. A field has no type of its own, so its use decides. */
enum ExpectedType {
    NUMBER(Term.Sort.NUMBER, Input.Kind.NUMBER, "a number"),
    TEXT(Term.Sort.TEXT, Input.Kind.TEXT, "text"),
    TRUTH(Term.Sort.TRUTH, Input.Kind.FLAG, "a condition"),
    /** Seconds since 1970. */
    TIME(Term.Sort.NUMBER, Input.Kind.TIME, "a time"),
    /** The two sides of a value whose use does not show its type. */
    EITHER_NUMBER(Term.Sort.NUMBER, Input.Kind.ANY, "a number"),
    EITHER_TEXT(Term.Sort.TEXT, Input.Kind.ANY, "text");

    final Term.Sort sort;
    final Input.Kind kind;
    final String words;

    ExpectedType(Term.Sort sort, Input.Kind kind, String words) {
        this.sort = sort;
        this.kind = kind;
        this.words = words;
    }

    static ExpectedType of(Term.Sort sort) {
        return valueOf(sort.name());
    }
}
