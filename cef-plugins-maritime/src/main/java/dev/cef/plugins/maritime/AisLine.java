package dev.cef.plugins.maritime;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A line that holds one part of an AIS message.
 *
 * @param time as it is written; empty if the line has none
 * @param group what the parts of one message have in common
 * @param padding how many of the payload's last bits are not used
 * @param intact whether the sentence fits its checksum
 */
record AisLine(String time, String group, int parts, int part, String payload, int padding, boolean intact) {
    private static final int LONGEST = 1000;
    private static final Pattern LINE = Pattern.compile(
            "(?<stamp>[^\\\\!\"{]*+)(?:\\\\(?<tags>[^\\\\]*+)\\\\)?+\\s*+!(?<body>\\w\\wVD[MO],(?<parts>[1-9]),(?<part>[1-9]),"
                    + "(?<group>\\d*+,\\w?),(?<payload>[0-W`-w]*+),(?<padding>[0-5]))\\*(?<sum>\\p{XDigit}{2})(?<rest>.*)",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern TAGGED_TIME =
            Pattern.compile("(?:^|,)c:(\\d++(?:\\.\\d++)?)", Pattern.CASE_INSENSITIVE);

    /** Receivers add fields of their own after the checksum, with the time last. */
    private static final Pattern TRAILING_TIME =
            Pattern.compile("[,;\\s](\\d{10}(?:\\d{3}|\\.\\d++)?|\\d{4}-\\d\\d-\\d\\d[T ][^,;]++)[,;]?$");

    /** Null for any other line. */
    static @Nullable AisLine parse(String line) {
        Matcher found = LINE.matcher(line.strip());
        if (line.length() > LONGEST || !found.matches()) {
            return null;
        }
        return new AisLine(
                time(found),
                found.group("group").toUpperCase(Locale.ROOT),
                Integer.parseInt(found.group("parts")),
                Integer.parseInt(found.group("part")),
                found.group("payload"),
                Integer.parseInt(found.group("padding")),
                checksum(found.group("body")) == Integer.parseInt(found.group("sum"), 16));
    }

    static int checksum(String body) {
        return body.chars().reduce(0, (sum, c) -> sum ^ c);
    }

    private static String time(Matcher line) {
        Matcher tagged = TAGGED_TIME.matcher(Objects.requireNonNullElse(line.group("tags"), ""));
        if (tagged.find()) {
            return tagged.group(1);
        }
        String stamp = line.group("stamp").replaceAll("^[\\s\\[]+|[\\s\\],;:|-]+$", "");
        Matcher trailing = TRAILING_TIME.matcher(line.group("rest"));
        return trailing.find() ? trailing.group(1) : stamp;
    }
}
