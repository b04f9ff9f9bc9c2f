package dev.cef.domain.language.syntax;

import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import dev.cef.domain.language.syntax.Token.Kind;
import java.util.ArrayList;
import java.util.List;

/**
 * Parses patterns.
 *
 * <pre>
 * choice   = sequence { "|" sequence }
 * sequence = repeat { repeat }
 * repeat   = atom { "*" | "+" | "?" | "{" n [ "," [m] ] "}" }
 * atom     = name | "~" name | "." | "^" | "$" | "timeout" "(" ")" | "(" choice ")"
 *          | "permute" "(" choice { "," choice } ")" | "complement" "(" choice ")"
 * </pre>
 */
public final class PatternParser {
    private final TokenCursor tokens;
    private final Limits limits;

    private PatternParser(Text text, Limits limits) {
        this.tokens = new TokenCursor(new Lexer(text, true), limits);
        this.limits = limits;
    }

    public static Regex parse(Text text, Limits limits) {
        PatternParser parser = new PatternParser(text, limits);
        Regex whole = parser.choice();
        Token rest = parser.tokens.peek();
        if (rest.kind() != Kind.END) {
            throw rest.span()
                    .error("unexpected " + rest.shown()
                            + (rest.is(")")
                                    ? "; it closes no '('"
                                    : "; steps follow one another with just a space between"));
        }
        return whole;
    }

    private Regex choice() {
        Span start = tokens.peek().span();
        List<Regex> options = new ArrayList<>();
        do {
            options.add(sequence());
        } while (tokens.take("|"));
        return options.size() == 1 ? options.get(0) : new Regex.Choice(options, tokens.since(start));
    }

    private Regex sequence() {
        Span start = tokens.peek().span();
        List<Regex> steps = new ArrayList<>();
        Token next;
        do {
            steps.add(repeat());
            next = tokens.peek();
        } while (next.kind() != Kind.END && !next.is("|") && !next.is(")") && !next.is(","));
        return steps.size() == 1 ? steps.get(0) : new Regex.Sequence(steps, tokens.since(start));
    }

    private Regex repeat() {
        Span start = tokens.peek().span();
        Regex body = atom();
        while (true) {
            Token sign = tokens.peek();
            if (tokens.take("*") || tokens.take("+") || tokens.take("?")) {
                body = new Regex.Repeat(
                        body, sign.is("+") ? 1 : 0, sign.is("?") ? 1 : Regex.UNBOUNDED, tokens.since(start));
            } else if (tokens.take("{")) {
                int least = count();
                int most = !tokens.take(",") ? least : tokens.peek().is("}") ? Regex.UNBOUNDED : count();
                tokens.expect("}", "to close the '{'");
                if (most != Regex.UNBOUNDED && most < least) {
                    throw sign.span()
                            .error("at least " + least + " and at most " + most
                                    + " cannot both hold; put the smaller first");
                }
                body = new Regex.Repeat(body, least, most, tokens.since(start));
            } else {
                return body;
            }
        }
    }

    private int count() {
        if (tokens.peek().kind() != Kind.NUMBER) {
            throw tokens.expected("a count, as in {3}, {2,} or {0,5}");
        }
        Token number = tokens.take();
        double count = Double.parseDouble(number.value());
        if (count > limits.get(Limit.REPEAT)) {
            throw limits.exceeded(Limit.REPEAT, number.span().place(), "count fewer, or use + or *");
        }
        return (int) count;
    }

    private Regex atom() {
        Token token = tokens.peek();
        if (tokens.take("(")) {
            Regex inner = tokens.nested(this::choice);
            tokens.expect(")", "to close the '('");
            return inner;
        }
        if (tokens.take(".")) {
            return new Regex.Any(token.span());
        }
        if (tokens.take("^") || tokens.take("$")) {
            return new Regex.Anchor(token.is("^"), token.span());
        }
        boolean negated = tokens.take("~");
        if (tokens.peek().kind() != Kind.NAME && tokens.peek().kind() != Kind.QUOTED_NAME) {
            throw tokens.expected(
                    negated
                            ? "a condition's name after '~' (define one for a combination, or use complement(..))"
                            : "a name, '~', '.', '^', '$' or '('");
        }
        Token name = tokens.take();
        if (!negated && (name.is("permute") || name.is("complement")) && tokens.take("(")) {
            return operator(name);
        }
        // Before anything but "()", timeout is an ordinary name, and the bracket starts a group.
        if (!negated && name.is("timeout") && tokens.peek().is("(") && tokens.isNext(')')) {
            tokens.take();
            tokens.take();
            return new Regex.Timeout(tokens.since(name.span()));
        }
        return new Regex.Atom(name.value(), negated, tokens.since(token.span()));
    }

    private Regex operator(Token name) {
        List<Regex> members = new ArrayList<>();
        do {
            members.add(tokens.nested(this::choice));
        } while (name.is("permute") && tokens.take(","));
        tokens.expect(")", "to close '" + name.value() + "('");
        Span span = tokens.since(name.span());
        return name.is("permute") ? new Regex.Permute(members, span) : new Regex.Complement(members.get(0), span);
    }
}
