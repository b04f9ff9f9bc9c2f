package dev.cef.domain.semantics;

import dev.cef.domain.fixture.PatternBuilder;
import dev.cef.domain.fixture.Results.Result;
import dev.cef.domain.semantics.NaiveMatcher.Progress;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;

/** Cuts a stream into episodes by the definition. A gap or deadline is in seconds; null stands for none. */
record NaiveEngine(Integer gap, Integer deadline, Condition until, boolean endEpisodes) {
    static NaiveEngine random(Random random) {
        List<Condition> untils = List.of(Condition.C, Condition.BLANK, Condition.LEAP, Condition.ECHO);
        return new NaiveEngine(
                random.nextBoolean() ? random.nextInt(10) : null,
                random.nextInt(3) == 0 ? random.nextInt(25) : null,
                random.nextBoolean() ? untils.get(random.nextInt(untils.size())) : null,
                random.nextBoolean());
    }

    PatternBuilder configure(PatternBuilder builder) {
        if (gap != null) {
            builder.gap(gap + "s");
        }
        if (deadline != null) {
            builder.deadline(deadline + "s");
        }
        return until == null ? builder : builder.until(until.text());
    }

    /** Episodes that end at one time do so in the order of their keys. */
    List<Result> matches(NaiveMatcher matcher, List<Event> events) {
        List<Result> matches = new ArrayList<>();
        Map<String, Progress> open = new TreeMap<>();
        for (Event event : events) {
            for (Progress over : open.values().stream()
                    .filter(progress -> due(progress) < event.second())
                    .sorted(Comparator.comparingLong((Progress progress) -> due(progress)))
                    .toList()) {
                end(matcher, open.remove(over.episode().get(0).key()), due(over), matches);
            }
            Progress progress = matcher.after(open.getOrDefault(event.key(), Progress.NONE), event);
            open.put(event.key(), progress);
            int index = progress.episode().size();
            if (progress.matched()) {
                matches.add(Result.match(event.key(), event.second(), index));
            }
            if (until != null && until.holds(progress.episode(), index - 1)) {
                end(matcher, open.remove(event.key()), event.second(), matches);
            }
        }
        if (endEpisodes) {
            long last = events.get(events.size() - 1).second();
            open.values().forEach(progress -> end(matcher, progress, last, matches));
        }
        return matches;
    }

    private long due(Progress progress) {
        return due(progress.episode());
    }

    long due(List<Event> episode) {
        return Math.min(
                gap == null ? Long.MAX_VALUE : episode.get(episode.size() - 1).second() + gap,
                deadline == null ? Long.MAX_VALUE : episode.get(0).second() + deadline);
    }

    private static void end(NaiveMatcher matcher, Progress progress, long second, List<Result> matches) {
        if (matcher.matchesAtEnd(progress)) {
            matches.add(Result.match(
                    progress.episode().get(0).key(), second, progress.episode().size()));
        }
    }
}
