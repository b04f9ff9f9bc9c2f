package dev.cef.plugins.maritime;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads JSON into maps, lists, strings, doubles and {@link Word}s. It stands in for Jackson because this plugin may use
 * only the plugin interface and JTS, as {@code ArchitectureTest} holds, and the core of JTS has no JSON reader.
 */
final class Json {
    enum Word {
        TRUE,
        FALSE,
        NULL
    }

    private static final int DEEPEST = 200;
    private static final Map<String, Word> WORDS = Map.of("true", Word.TRUE, "false", Word.FALSE, "null", Word.NULL);
    private static final Pattern BARE = Pattern.compile("true|false|null|-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?");

    private final String text;
    private final Matcher bare;
    private int at;

    private Json(String text) {
        this.text = text;
        bare = BARE.matcher(text);
        at = text.startsWith("\uFEFF") ? 1 : 0;
    }

    static Object parse(String text) {
        Json json = new Json(text);
        Object value = json.value(0);
        json.skipSpace();
        if (json.at < text.length()) {
            throw json.expected("the end of the file");
        }
        return value;
    }

    private Object value(int depth) {
        if (depth > DEEPEST) {
            throw expected("at most " + DEEPEST + " levels of brackets");
        }
        if (take('{')) {
            Map<String, Object> members = new LinkedHashMap<>();
            for (boolean more = !take('}'); more; more = continues('}')) {
                if (!take('"')) {
                    throw expected("a name in double quotes");
                }
                String name = string();
                require(':');
                members.put(name, value(depth + 1));
            }
            return members;
        }
        if (take('[')) {
            List<Object> items = new ArrayList<>();
            for (boolean more = !take(']'); more; more = continues(']')) {
                items.add(value(depth + 1));
            }
            return items;
        }
        if (take('"')) {
            return string();
        }
        if (!bare.region(at, text.length()).lookingAt()) {
            throw expected("a value");
        }
        at = bare.end();
        Word word = WORDS.get(bare.group());
        return word != null ? word : Double.valueOf(bare.group());
    }

    private String string() {
        StringBuilder string = new StringBuilder();
        for (char c = next(); c != '"'; c = next()) {
            string.append(c == '\\' ? escaped() : c);
        }
        return string.toString();
    }

    private char escaped() {
        char c = next();
        int plain = "\"\\/bfnrt".indexOf(c);
        if (plain >= 0) {
            return "\"\\/\b\f\n\r\t".charAt(plain);
        }
        if (c != 'u'
                || at + 4 > text.length()
                || !text.substring(at, at + 4).chars().allMatch(HexFormat::isHexDigit)) {
            throw expected("an escape such as \\n or \\u00e6");
        }
        at += 4;
        return (char) HexFormat.fromHexDigits(text, at - 4, at);
    }

    private char next() {
        if (at == text.length()) {
            throw expected("a closing quote");
        }
        return text.charAt(at++);
    }

    private boolean continues(char closing) {
        if (take(',')) {
            return true;
        }
        require(closing);
        return false;
    }

    private void require(char c) {
        if (!take(c)) {
            throw expected("'" + c + "'");
        }
    }

    private boolean take(char c) {
        skipSpace();
        boolean there = at < text.length() && text.charAt(at) == c;
        at += there ? 1 : 0;
        return there;
    }

    private void skipSpace() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
    }

    private IllegalArgumentException expected(String what) {
        long line = 1 + text.chars().limit(at).filter(c -> c == '\n').count();
        return new IllegalArgumentException("the file is not JSON: expected " + what + " at line " + line + ", column "
                + (at - text.lastIndexOf('\n', at - 1)));
    }
}
