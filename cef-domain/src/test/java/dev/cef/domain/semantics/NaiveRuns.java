package dev.cef.domain.semantics;

import dev.cef.domain.language.syntax.AfterMatch;
import dev.cef.domain.language.syntax.MatchRules;
import dev.cef.domain.language.syntax.Selection;
import dev.cef.domain.semantics.NaiveMatcher.Ahead;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Matches by the language's definition: it lists every run with all the events that it has used, drops none for
 * another, and picks the one to report by comparing them.
 *
 * @param window in seconds, or null
 * @param names in the order of {@code define}
 */
record NaiveRuns(Shape pattern, MatchRules rules, Integer window, NaiveEngine episodes, List<String> names) {
    /** A match, with the places of the events that it used. */
    record Found(String key, long second, List<Event> episode, Map<Integer, String> used) {}

    private record Run(TreeMap<Integer, String> used, List<Shape> rest) {}

    private static final class Open {
        final List<Event> events = new ArrayList<>();
        Set<Run> runs = new HashSet<>();
    }

    List<Found> matches(List<Event> events) {
        List<Found> found = new ArrayList<>();
        Map<String, Open> open = new TreeMap<>();
        for (Event event : events) {
            pass(open, event.second(), found);
            Open own = open.computeIfAbsent(event.key(), key -> new Open());
            own.events.add(event);
            step(own, found);
            if (episodes.until() != null && episodes.until().holds(own.events, own.events.size() - 1)) {
                end(open.remove(event.key()), event.second(), found);
            }
        }
        if (episodes.endEpisodes()) {
            open.values().forEach(own -> end(own, events.get(events.size() - 1).second(), found));
        }
        return found;
    }

    /** Second by second: first the time-outs, and then the ends of episodes. */
    private void pass(Map<String, Open> open, long now, List<Found> found) {
        for (long second = Math.max(0, now - 13); second < now; second++) {
            for (Open own : open.values()) {
                timeOut(own, second, found);
            }
            for (String key : List.copyOf(open.keySet())) {
                if (episodes.due(open.get(key).events) == second) {
                    end(open.remove(key), second, found);
                }
            }
        }
    }

    private void step(Open own, List<Found> found) {
        int at = own.events.size() - 1;
        long second = own.events.get(at).second();
        Set<Run> next = new HashSet<>();
        List<Run> complete = new ArrayList<>();
        for (Run run : alive(own, second)) {
            boolean moved = false;
            for (NaiveMatcher.Move move : new Ahead(run.rest(), own.events, at).moves) {
                if (move.step().fits(own.events, at, run.used())) {
                    moved = true;
                    Run longer = new Run(new TreeMap<>(run.used()), move.rest());
                    longer.used().put(at, move.step().name());
                    next.add(longer);
                    if (new Ahead(longer.rest(), own.events, at + 1).complete) {
                        complete.add(longer);
                    }
                }
            }
            if (!run.used().isEmpty()
                    && (rules.selection() == Selection.SKIP_TILL_ANY
                            || (rules.selection() == Selection.SKIP_TILL_NEXT && !moved))) {
                next.add(run);
            }
        }
        own.runs = next;
        report(own, complete, second, found);
    }

    private void timeOut(Open own, long second, List<Found> found) {
        List<Run> due = own.runs.stream()
                .filter(run -> window != null && start(own, run) + window == second && ahead(own, run).timesOut)
                .toList();
        due.forEach(own.runs::remove);
        report(own, due, second, found);
    }

    private void end(Open own, long second, List<Found> found) {
        timeOut(own, second, found);
        report(
                own,
                alive(own, second).stream()
                        .filter(run -> ahead(own, run).completeAtEnd)
                        .toList(),
                second,
                found);
    }

    /** With a fresh one. */
    private List<Run> alive(Open own, long second) {
        Stream<Run> old = own.runs.stream()
                .filter(run -> window != null
                        ? second - start(own, run) <= window
                        : rules.window() == 0 || own.events.size() - run.used().firstKey() <= rules.window());
        return Stream.concat(old, Stream.of(new Run(new TreeMap<>(), List.of(pattern))))
                .toList();
    }

    private void report(Open own, List<Run> fitting, long second, List<Found> found) {
        fitting.stream()
                .min((one, other) -> Arrays.compare(choices(one, own), choices(other, own)))
                .ifPresent(best -> {
                    found.add(new Found(own.events.get(0).key(), second, List.copyOf(own.events), best.used()));
                    if (rules.afterMatch() == AfterMatch.RESTART) {
                        own.runs = new HashSet<>();
                    }
                });
    }

    /** For each event: its name's place in {@code define}, then no name, and last of all not being used. */
    private int[] choices(Run run, Open own) {
        return IntStream.range(0, own.events.size())
                .map(at -> !run.used().containsKey(at)
                        ? 1000
                        : run.used().get(at) == null
                                ? 999
                                : names.indexOf(run.used().get(at)))
                .toArray();
    }

    private static Ahead ahead(Open own, Run run) {
        return new Ahead(run.rest(), own.events, own.events.size());
    }

    private static long start(Open own, Run run) {
        return own.events.get(run.used().firstKey()).second();
    }
}
