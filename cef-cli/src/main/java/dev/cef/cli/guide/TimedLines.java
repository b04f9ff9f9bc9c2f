package dev.cef.cli.guide;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The lines of a generated file, in order of time. The last tenth of the days goes to a second file. */
final class TimedLines {
    private record Line(long second, String text) {}

    private final List<Line> lines = new ArrayList<>();

    /** {@code second} counts from {@link GuideFiles#START}. */
    void add(long second, Function<Instant, String> text) {
        lines.add(new Line(second, text.apply(GuideFiles.START.plusSeconds(second)) + "\n"));
    }

    /** Lines from {@code end} on are left out, so some stories are still under way. */
    Map<String, String> files(String name, String header, long end) {
        lines.sort(Comparator.comparingLong(Line::second));
        return Map.of(name, header + between(0, end / 10 * 9), "new-" + name, header + between(end / 10 * 9, end));
    }

    private String between(long from, long to) {
        return lines.stream()
                .filter(line -> line.second() >= from && line.second() < to)
                .map(Line::text)
                .collect(Collectors.joining());
    }
}
