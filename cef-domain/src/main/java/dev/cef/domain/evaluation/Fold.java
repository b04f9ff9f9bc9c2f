package dev.cef.domain.evaluation;

import dev.cef.domain.engine.history.Outcomes;
import dev.cef.domain.event.EventLog;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.packed.Fingerprint;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Events that are held out, and those that are learned from.
 *
 * <p>The pattern runs over all events once, so an episode goes on across a fold's edge and the held-out matches are those of
 * {@code detect}. Training gets no held-out event, and so no outcome that lies among them.
 *
 * @param replayed what a model runs over, from the first event on, to make the held-out forecasts
 */
public record Fold(List<EventSource> training, Outcomes heldOut, EventSource replayed, long replayedEvents) {
    /** All events held out, for a model that was trained on others. */
    public static Fold ofAll(CompiledPattern pattern, EventSource events) {
        Outcomes all = Outcomes.of(pattern, List.of(events));
        return new Fold(List.of(), all, events, all.events());
    }

    /** Holds out the events between each two of the edges, from the piece {@code first} on. */
    static List<Fold> byTime(CompiledPattern pattern, EventLog log, long[] edges, int first) {
        int pieces = edges.length - 1;
        Outcomes all = Outcomes.of(
                pattern,
                IntStream.range(0, pieces)
                        .mapToObj(piece -> log.stretch(edges[piece], edges[piece + 1]))
                        .toList());
        return IntStream.range(first, pieces)
                .mapToObj(piece -> {
                    int from = all.start(piece);
                    int to = all.start(piece + 1);
                    List<EventSource> training = new ArrayList<>();
                    if (piece > 0) {
                        training.add(new TrainingEvents(
                                pattern,
                                log.stretch(0, edges[piece]),
                                (key, time) -> true,
                                endedWithTheInput(all, all.start(pieces), from)));
                    }
                    if (piece + 1 < pieces) {
                        Map<String, Long> underWay = pattern.dependsOnStart() ? underWay(all, to) : Map.of();
                        training.add(new TrainingEvents(
                                pattern,
                                log.stretch(edges[piece + 1], log.size()),
                                (key, time) -> !underWay.containsKey(key) || time > underWay.get(key),
                                List.of()));
                    }
                    // A held-out event's key may be forecast in its silence long after.
                    long replayed = pattern.definition().forecast().everyNanos() > 0 ? log.size() : edges[piece + 1];
                    return new Fold(
                            training, all.part(step -> step >= from && step < to), log.stretch(0, replayed), replayed);
                })
                .toList();
    }

    /** Holds out whole keys. They are put in the order of a hash, and the edges are shares of their events. */
    static List<Fold> byKey(CompiledPattern pattern, EventLog log, long[] edges, int first) {
        Outcomes all = Outcomes.of(pattern, List.of(log));
        Map<String, Integer> events = new HashMap<>();
        IntStream.range(0, all.size())
                .filter(all::isEvent)
                .forEach(step -> events.merge(all.key(step), 1, Integer::sum));
        int pieces = edges.length - 1;
        if (events.size() < pieces) {
            throw new InputException("--split-by: the events have " + Words.count(events.size(), "key")
                    + ", too few to hold some out; split by time, or use fewer --folds");
        }
        List<String> keys = events.keySet().stream()
                .sorted(Comparator.comparingLong(
                                (String key) -> Fingerprint.EMPTY.with(key).value())
                        .thenComparing(key -> key))
                .toList();
        Map<String, Integer> pieceOf = new HashMap<>();
        double scale = (double) log.size() / all.events();
        long before = 0;
        int piece = 0;
        for (String key : keys) {
            // Each piece gets at least one key.
            boolean full = scale * before >= edges[piece + 1] || keys.size() - pieceOf.size() < pieces - piece;
            piece += full && piece + 1 < pieces && !pieceOf.isEmpty() ? 1 : 0;
            pieceOf.put(key, piece);
            before += events.getOrDefault(key, 0);
        }
        return IntStream.range(first, pieces)
                .mapToObj(held -> new Fold(
                        List.of(new TrainingEvents(
                                pattern, log, (key, time) -> pieceOf.getOrDefault(key, -1) != held, List.of())),
                        all.part(step -> pieceOf.getOrDefault(all.key(step), -1) == held),
                        log,
                        log.size()))
                .toList();
    }

    /**
     * The keys whose last event lies before a step, and whose episode only the end of the input ended. That end is no news of
     * the later events, so it belongs to the earlier ones.
     */
    private static List<String> endedWithTheInput(Outcomes all, int inputEnd, int before) {
        BitSet later = new BitSet();
        IntStream.range(before, all.size()).filter(all::isEvent).forEach(step -> later.set(all.episode(step)));
        return IntStream.range(inputEnd, all.size())
                .filter(step -> all.isEnd(step) && !later.get(all.episode(step)))
                .mapToObj(all::key)
                .toList();
    }

    /** The keys whose episodes began before a step and go on after it, each with the time of that episode's last event. */
    private static Map<String, Long> underWay(Outcomes all, int edge) {
        int begun = IntStream.range(0, edge).map(all::episode).max().orElse(-1);
        Map<String, Long> ends = new HashMap<>();
        IntStream.range(edge, all.size())
                .filter(step -> all.isEvent(step) && all.episode(step) <= begun)
                .forEach(step -> ends.put(all.key(step), all.time(step)));
        return ends;
    }
}
