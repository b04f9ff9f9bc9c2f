package dev.cef.domain.language.syntax;

import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.Token.Kind;
import java.util.List;

/** Splits a condition or a pattern into tokens. A field's name may hold dots; a name in a pattern, hyphens. */
final class Lexer {
    private static final List<String> PAIRS = List.of("<=", ">=", "!=", "<>", "==");

    private final Text text;
    private final String chars;
    private final boolean pattern;
    private int at;

    Lexer(Text text, boolean pattern) {
        this.text = text;
        this.chars = text.value();
        this.pattern = pattern;
    }

    Token next() {
        while (Character.isWhitespace(peek(0)) || Character.isSpaceChar(peek(0))) {
            at++;
        }
        int from = at;
        if (at >= chars.length()) {
            return token(Kind.END, from);
        }
        char first = peek(0);
        if (first == '`' || (first == '\'' && !pattern)) {
            return quoted(first);
        }
        if (!pattern && first == '.' && at > 0 && (chars.charAt(at - 1) == '`' || peek(1) == '`' || peek(1) == '*')) {
            at++;
            return token(Kind.SIGN, from);
        }
        if (isDigit(first) || (!pattern && first == '.' && isDigit(peek(1)))) {
            return number();
        }
        if (Character.isLetter(first) || first == '_') {
            while (inName(peek(0)) || (peek(0) == (pattern ? '-' : '.') && inName(peek(1)))) {
                at++;
            }
            return token(Kind.NAME, from);
        }
        if ((pattern ? "()|*+?{},~.^$" : "()+-*/%=<>,").indexOf(first) < 0
                && (pattern || !chars.startsWith("!=", at))) {
            throw text.error(
                    at, "unexpected " + Words.quote(Character.toString(chars.codePointAt(at))) + "; " + hint(first));
        }
        at += !pattern && PAIRS.stream().anyMatch(pair -> chars.startsWith(pair, from)) ? 2 : 1;
        return token(Kind.SIGN, from);
    }

    private String hint(char sign) {
        if (pattern) {
            return sign == '!'
                    ? "write ~name for an event at which a condition does not hold"
                    : "a pattern holds names from 'define' and the signs | * + ? {n,m} ~ . ^ $ ( ); conditions belong under 'define'";
        }
        return switch (sign) {
            case '"', '\u2018', '\u2019', '\u201c', '\u201d' ->
                "put text in plain single quotes, and a field's name in backticks";
            case '&' -> "write 'and'";
            case '|' -> "write 'or'";
            case '!', '~' -> "write 'not'";
            default -> "put text in single quotes, and a field's name that holds such a sign in backticks";
        };
    }

    private Token quoted(char quote) {
        int from = at++;
        StringBuilder value = new StringBuilder();
        while (peek(0) != quote || peek(1) == quote) {
            if (at >= chars.length()) {
                throw text.error(
                        from,
                        "this " + quote
                                + " is never closed; add the closing one, and double any that is part of the text");
            }
            value.append(peek(0));
            at += peek(0) == quote ? 2 : 1;
        }
        at++;
        return new Token(quote == '`' ? Kind.QUOTED_NAME : Kind.TEXT, value.toString(), new Span(text, from, at));
    }

    private Token number() {
        int from = at;
        skipDigits();
        if (!pattern && peek(0) == '.') {
            at++;
            skipDigits();
        }
        int sign = peek(1) == '-' || peek(1) == '+' ? 1 : 0;
        if (!pattern && (peek(0) == 'e' || peek(0) == 'E') && isDigit(peek(1 + sign))) {
            at += 1 + sign;
            skipDigits();
        }
        if (!inName(peek(0))) {
            return token(Kind.NUMBER, from);
        }
        while (inName(peek(0))) {
            at++;
        }
        return token(pattern ? Kind.NAME : Kind.DURATION, from);
    }

    private void skipDigits() {
        while (isDigit(peek(0))) {
            at++;
        }
    }

    private Token token(Kind kind, int from) {
        return new Token(kind, chars.substring(from, at), new Span(text, from, at));
    }

    private char peek(int ahead) {
        return at + ahead < chars.length() ? chars.charAt(at + ahead) : '\0';
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    private static boolean inName(char c) {
        int type = Character.getType(c);
        return Character.isLetterOrDigit(c)
                || c == '_'
                || type == Character.NON_SPACING_MARK
                || type == Character.COMBINING_SPACING_MARK;
    }
}
