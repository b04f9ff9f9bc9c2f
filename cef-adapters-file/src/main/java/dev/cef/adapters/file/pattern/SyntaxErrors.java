package dev.cef.adapters.file.pattern;

import dev.cef.domain.fault.Source;
import dev.cef.domain.fault.Text;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;

/** Says what is wrong with YAML in terms of what the user typed, where the parser speaks of tokens and blocks. */
final class SyntaxErrors {
    /** A line whose value, after any dash and name, starts with a character that means something to YAML. */
    private static final Pattern MARKED_VALUE =
            Pattern.compile(" *+(?:- ++)?+(?:[^:'\"`\\[{]++: ++)?+([`@%*&!|>,?:'\"\\]}-])");

    private SyntaxErrors() {}

    /** {@code bracket} is the start of the [..] or {..} that the parser was in, if any. */
    static String describe(MarkedYamlEngineException cause, Places places, @Nullable Text bracket) {
        Source source = places.source();
        Text place = places.at(cause.getProblemMark());
        Text contextStart = cause.getContextMark().isEmpty() ? place : places.at(cause.getContextMark());
        String problem = String.valueOf(cause.getProblem());
        String context = String.valueOf(cause.getContext());
        int at = place.offset();
        int start = places.lineStart(at);
        String line = source.text().substring(start, places.lineEnd(at));

        int tab = line.indexOf('\t');
        if (source.text().startsWith("\t", at)
                || (tab >= 0 && line.substring(0, tab).isBlank())) {
            return places.at(start + tab).describe(0, "YAML allows no tab here; use spaces");
        }
        if (line.startsWith("```")) {
            return places.at(start)
                    .describe(0, "this is Markdown's fence around the pattern; remove the lines with ```");
        }
        // The parser notices a no-break space after a colon only on the line below.
        int noBreakSpace = source.text().lastIndexOf(":\u00A0", at);
        if (noBreakSpace >= places.lineStart(Math.max(0, start - 1))) {
            return places.at(noBreakSpace + 1)
                    .describe(
                            0,
                            "this is a no-break space, as in text from a web page; type a plain space after the colon");
        }
        if (problem.contains("escape")) {
            return place.describe(
                    0, "in double quotes a backslash starts an escape, and this is none; write the backslash twice");
        }
        if (context.contains("quoted scalar")) {
            return contextStart.describe(0, "this quote is never closed; add the closing one");
        }
        if (context.contains("simple key")) {
            return contextStart.describe(
                    0,
                    "expected 'name: value' here; add the colon and a space, or indent the line if it continues the one above");
        }
        if (problem.contains("cannot start any token") && at < source.text().length()) {
            return startsWith(place, source.text().charAt(at));
        }
        if (bracket != null) {
            return at == source.text().length() || (bracket.offset() < start && problem.endsWith("got :"))
                    ? bracket.describe(
                            0,
                            "this bracket is never closed; add the closing one, and quote any value in it that has a bracket or brace")
                    : place.describe(0, "YAML cannot read this: " + Quoting.IN_BRACKETS);
        }
        Matcher value = MARKED_VALUE.matcher(line);
        if (value.lookingAt()
                && !(problem.startsWith("expected <block end>")
                        && line.substring(0, at - start).isBlank())) {
            return startsWith(places.at(start + value.start(1)), line.charAt(value.start(1)));
        }
        if (problem.contains("mapping values")) {
            return place.describe(
                    0,
                    "YAML reads this colon as the end of a name; if it is one, line it up with the names beside it and check the line above for a missing ': '; otherwise "
                            + Quoting.REMEDY);
        }
        if (line.substring(0, at - start).isBlank()) {
            return place.describe(
                    0,
                    "this line does not fit under the ones above; indent the entries of one block equally, and start either all or none of them with '- '");
        }
        return place.describe(0, "YAML cannot read this; write 'name: value', and " + Quoting.REMEDY);
    }

    private static String startsWith(Text place, char first) {
        String message = switch (first) {
            case '"' ->
                "YAML ends a value that starts with a double quote at the next one; use single quotes for text, and "
                        + Quoting.REMEDY;
            case '\'' -> "YAML ends a value that starts with a single quote at the next one; " + Quoting.REMEDY;
            case '`' -> "YAML does not let a value start with a backtick; " + Quoting.REMEDY;
            default -> "YAML has its own use for '" + first + "' at the start of a value; " + Quoting.REMEDY;
        };
        return place.describe(0, message);
    }
}
