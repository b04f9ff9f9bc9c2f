package dev.cef.adapters.file.pattern;

import dev.cef.domain.fault.Source;
import dev.cef.domain.fault.Text;
import java.util.Optional;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.ScalarNode;

/** Turns the parser's marks, which count code points, into places in the source, which count chars. */
final class Places {
    private final Source source;
    /** For each code point, and for the end, its index in chars. */
    private final int[] offsets;

    Places(Source source) {
        this.source = source;
        String text = source.text();
        offsets = new int[text.codePointCount(0, text.length()) + 1];
        for (int i = 1; i < offsets.length; i++) {
            offsets[i] = text.offsetByCodePoints(offsets[i - 1], 1);
        }
    }

    Source source() {
        return source;
    }

    /** A scalar's value at its place; for a list or mapping, empty text at its start. */
    Text text(Node node) {
        Text start = at(node.getStartMark());
        return node instanceof ScalarNode scalar
                ? scalar(scalar.getValue(), scalar.getScalarStyle(), scalar.getAnchor(), start)
                : start;
    }

    /** The value at its own first character, which comes after any anchor, opening quote or block header. */
    Text scalar(String value, ScalarStyle style, Optional<Anchor> anchor, Text start) {
        int at = anchor.isEmpty()
                ? start.offset()
                : skipBlanks(start.offset() + 1 + anchor.get().getValue().length(), true);
        return switch (style) {
            case PLAIN -> new Text(value, source, at);
            case LITERAL, FOLDED -> new Text(value.strip(), source, skipBlanks(lineEnd(at), false));
            default -> new Text(value, source, at + 1);
        };
    }

    Text at(Optional<Mark> mark) {
        return at(offsets[Math.min(mark.orElseThrow().getIndex(), offsets.length - 1)]);
    }

    Text at(int offset) {
        return new Text("", source, offset);
    }

    /** The index of the first character of the line that holds the offset. */
    int lineStart(int offset) {
        int at = offset;
        while (at > 0 && !isBreak(at - 1)) {
            at--;
        }
        return at;
    }

    /** The index of the next line break, or the text's length. */
    int lineEnd(int offset) {
        int at = offset;
        while (at < source.text().length() && !isBreak(at)) {
            at++;
        }
        return at;
    }

    private int skipBlanks(int from, boolean andComments) {
        String text = source.text();
        int at = from;
        while (at < text.length()
                && (Character.isWhitespace(text.charAt(at)) || (andComments && text.charAt(at) == '#'))) {
            at = text.charAt(at) == '#' ? lineEnd(at) : at + 1;
        }
        return at;
    }

    private boolean isBreak(int at) {
        return source.text().charAt(at) == '\n' || source.text().charAt(at) == '\r';
    }
}
