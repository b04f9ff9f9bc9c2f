package dev.cef.adapters.file.text;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A log whose lines are taken apart by a regular expression: the user's, or that of an access log or a system log. */
final class LogLines implements Records {
    private static final String QUOTED = "(?:[^\"\\\\]|\\\\.)*";

    /** The common and the combined format. A request that is no method and path, as from a port scan, has neither. */
    private static final String ACCESS =
            "^(?<client>\\S+) \\S+ (?<user>\\S+) \\[(?<time>\\d\\d/\\w{3}/\\d{4}:[^\\]]+)\\] "
                    + "\"(?:(?<method>[A-Z]+) (?<path>(?:[^\"\\\\ ]|\\\\.)+))?" + QUOTED
                    + "\" (?<status>\\d{3}|-) (?<bytes>\\d+|-)"
                    + "(?: \"(?<referrer>" + QUOTED + ")\" \"(?<agent>" + QUOTED + ")\")?";

    /** RFC 3164, and the same with a whole ISO time, as rsyslog writes it. */
    private static final String SYSLOG =
            "^(?:<\\d{1,3}>)?(?<time>[A-Z][a-z]{2} +\\d\\d? \\d\\d:\\d\\d:\\d\\d|\\d{4}-\\d\\d-\\d\\dT[\\d:.]+(?:Z|[-+][\\d:]+)) "
                    + "(?<host>[\\w.:-]+) (?:(?<program>[^\\s:\\[]+)(?:\\[(?<pid>[^\\]]*)\\])?: ?)?(?<message>.*)";

    private static final String SYSLOG_5424 =
            "^<\\d{1,3}>1 (?<time>\\S+) (?<host>\\S+) (?<program>\\S+) (?<pid>\\S+) \\S+ "
                    + "(?:-|(?:\\[(?:[^\\]\\\\]|\\\\.)*\\])+)(?: (?<message>.*))?$";

    private static final String MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec";

    private final TextFile file;
    private final TextLines lines;
    private final Dialect dialect;
    private final String regex;
    private final com.google.re2j.Pattern compiled;
    private final List<String> names;

    /** The latest line's month, counted from the year 0; negative before the first. */
    private int months = -1;

    LogLines(TextFile file, ByteSource in, String regex, Dialect dialect) {
        this.file = file;
        lines = new TextLines(file, in);
        this.regex = regex;
        this.dialect = dialect;
        try {
            compiled = com.google.re2j.Pattern.compile(regex);
        } catch (com.google.re2j.PatternSyntaxException e) {
            throw new InputException(
                    "--lines: this regular expression cannot be read (" + Words.plain(e.getDescription())
                            + "); the syntax is RE2's, which has no look-around and no back-reference",
                    e);
        }
        names = compiled.namedGroups().entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
        if (names.isEmpty()) {
            throw new InputException("--lines: it has no named group, and so no field; write one as (?<step>\\w+)");
        }
    }

    /** The expression of the known log that starts with this line, or null. */
    static @Nullable String formatOf(String first) {
        return Stream.of(ACCESS, SYSLOG_5424, SYSLOG)
                .filter(format ->
                        com.google.re2j.Pattern.compile(format).matcher(first).find())
                .findFirst()
                .orElse(null);
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public @Nullable Row next() {
        String read = lines.next();
        if (read == null) {
            return null;
        }
        com.google.re2j.Matcher groups =
                compiled.matcher(read.replace('\u00a0', ' ').strip());
        if (!groups.find()) {
            return new Row(lines.number(), null, read);
        }
        Map<String, String> values = new LinkedHashMap<>();
        for (String name : names) {
            String value = Objects.requireNonNullElse(groups.group(name), "");
            values.put(name, dialect.lines() != null ? value : known(name, value));
        }
        return new Row(lines.number(), values, read);
    }

    /** The known logs write a dash for what is missing, and access logs escape quotes. */
    private String known(String name, String value) {
        if (value.equals("-")) {
            return "";
        } else if (name.equals("time")
                && Character.isLetter(value.charAt(0))
                && MONTHS.contains(value.substring(0, Math.min(3, value.length())))) {
            return withYear(value);
        }
        return regex.equals(ACCESS) ? value.replace("\\\"", "\"").replace("\\\\", "\\") : value;
    }

    /** A line is at most three months older than the one before it, and otherwise later. */
    private String withYear(String time) {
        Integer year = dialect.year();
        if (year == null) {
            throw new InputException(file.name() + ":" + lines.number()
                    + ": this system log has no years; give that of its first line, as in --year 2024");
        }
        int month = MONTHS.indexOf(time.substring(0, Math.min(3, time.length()))) / 3;
        months = months < 0 ? 12 * year + month : months + Math.floorMod(month - months + 3, 12) - 3;
        return time + " " + months / 12;
    }

    @Override
    public void close() {
        lines.close();
    }
}
