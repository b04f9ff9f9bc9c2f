package dev.cef.adapters.file.pattern;

import dev.cef.domain.fault.Source;
import dev.cef.domain.fault.Text;
import org.yaml.snakeyaml.error.Mark;

/** Turns the parser's marks, which count code points, into places in the source, which count chars. */
final class Places {
    private final Source source;
    private final int codePoints;

    // Marks come nearly in order, so walking from the last one keeps a whole file linear.
    private int lastCodePoint;
    private int lastChar;

    Places(Source source) {
        this.source = source;
        codePoints = source.text().codePointCount(0, source.text().length());
    }

    int offset(Mark mark) {
        int codePoint = Math.min(mark.getIndex(), codePoints);
        lastChar = source.text().offsetByCodePoints(lastChar, codePoint - lastCodePoint);
        lastCodePoint = codePoint;
        return lastChar;
    }

    Text at(Mark mark) {
        return at(offset(mark));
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

    private boolean isBreak(int at) {
        return source.text().charAt(at) == '\n' || source.text().charAt(at) == '\r';
    }
}
