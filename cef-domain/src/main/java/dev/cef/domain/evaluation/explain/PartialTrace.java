package dev.cef.domain.evaluation.explain;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.condition.Truth;
import dev.cef.domain.matching.column.Registers;
import dev.cef.domain.matching.episode.WakeQueue;
import dev.cef.domain.matching.partial.PartialMatcher;
import dev.cef.domain.matching.partial.PartialView;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pipeline.Episodes;
import dev.cef.domain.matching.pipeline.Pipeline;
import dev.cef.domain.matching.pipeline.Stepper;
import dev.cef.domain.port.MatchDetails;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Follows one key's partial matches: what each has used, what it waits for, and why one ended. */
public final class PartialTrace implements Stepper {
    private static final int SAMPLE_KEYS = 8;
    private static final int MOST_SHOWN = 8;
    private static final int MOST_EVENTS = 12;
    private static final String INDENT = "      ";

    private final CompiledPattern pattern;
    private final String key;
    private final Consumer<String> lines;
    private final Runnable afterEvent;
    private final PartialMatcher matcher;
    private final Set<String> otherKeys = new LinkedHashSet<>();
    private final List<String> ended = new ArrayList<>();
    private long endedCount;
    private long events;
    private long matches;

    /** The key of a single stream is empty. */
    public PartialTrace(CompiledPattern pattern, String key, Consumer<String> lines, Runnable afterEvent) {
        this.afterEvent = afterEvent;
        this.pattern = pattern;
        this.key = key;
        this.lines = lines;
        matcher = new PartialMatcher(pattern, true);
        matcher.explainTo((match, cause) -> {
            if (endedCount++ < MOST_SHOWN) {
                ended.add(INDENT + "ended: " + used(match.events()) + "; " + why(match, cause));
            }
        });
    }

    /** All keys' events are read, since any of them can move the time past a window. */
    public void run(EventSource source) {
        Pipeline pipeline = new Pipeline(pattern, List.of(), List.of(), this);
        source.read(pipeline.schema(), pipeline);
        if (events == 0) {
            throw Trace.nothingToFollow(key, otherKeys);
        }
        int slot = pipeline.episodes().find(key);
        if (slot != Episodes.NONE && matcher.timeout(pipeline.episodes(), slot) != WakeQueue.NEVER) {
            lines.accept("The input ends before a window runs out, after"
                    + when(matcher.timeout(pipeline.episodes(), slot)).substring(1) + ".");
        } else if (slot != Episodes.NONE && matcher.matchesAtEnd(pipeline.episodes(), slot, pipeline.now())) {
            lines.accept("The input ends, but the episode does not: it would match on $ with --end-episodes.");
        }
        lines.accept("Events: " + events + ", matches: " + matches);
    }

    @Override
    public void step(Pipeline pipeline, int from, int to) {
        for (int row = from; row < to; row++) {
            String own = pipeline.rows().batch().keys()[row];
            if (own.equals(key)) {
                traceRow(pipeline, row);
                afterEvent.run();
            } else if (otherKeys.size() < SAMPLE_KEYS) {
                otherKeys.add(own);
            }
            if (pipeline.rows().isOverLimit(row)) {
                return;
            }
        }
    }

    @Override
    public void wake(Pipeline pipeline, int slot, long time) {
        MatchDetails match = matcher.timeOut(pipeline.episodes(), slot);
        if (match != null) {
            lines.accept("--" + when(time) + "  the window runs out" + matched(match));
        }
        pipeline.episodes().wakes().set(slot, matcher.timeout(pipeline.episodes(), slot));
        showEnded();
    }

    @Override
    public long wakeDelay() {
        return matcher.wakeDelay();
    }

    @Override
    public void end(Pipeline pipeline, int slot, long time, boolean closed) {
        if (pipeline.episodes().key(slot).equals(key)) {
            MatchDetails match = matcher.atEnd(pipeline.episodes(), slot, time);
            lines.accept("--" + when(time) + "  the episode ends: "
                    + Trace.causeOfEnd(pattern, pipeline, slot, time, closed) + (match == null ? "" : matched(match)));
            matcher.views(pipeline.episodes(), slot, Long.MIN_VALUE, match == null ? MOST_SHOWN : 0)
                    .forEach(view -> lines.accept(INDENT + "ended: " + used(view.events()) + "; "
                            + (pattern.matching().window() != null && view.end() < time
                                    ? why(view, PartialView.Cause.WINDOW)
                                    : "it still wanted " + wanted(view))));
        }
    }

    private void traceRow(Pipeline pipeline, int row) {
        events++;
        matcher.match(pipeline, row, row + 1);
        MatchDetails match = matcher.details(row);
        EventBatch batch = pipeline.rows().batch();
        long index = pipeline.rows().indexes()[row];
        long clock = pattern.matching().window() == null ? index : batch.times()[row];
        List<PartialView> open =
                matcher.views(pipeline.episodes(), pipeline.rows().slots()[row], clock, MOST_SHOWN + 1);
        lines.accept(String.format(
                Locale.ROOT,
                "%-2d%s  %s  %s%s",
                index,
                when(batch.times()[row]),
                batch.describe(row),
                held(pipeline.registers(), row),
                match == null ? "" : matched(match)));
        showEnded();
        for (PartialView view : open.subList(0, Math.min(MOST_SHOWN, open.size()))) {
            lines.accept(INDENT + "open: " + used(view.events()) + "; waits for " + wanted(view) + until(view));
        }
        if (open.size() > MOST_SHOWN) {
            lines.accept(INDENT + "... and more are open");
        }
    }

    private void showEnded() {
        ended.forEach(lines);
        if (endedCount > MOST_SHOWN) {
            lines.accept(INDENT + "... and " + (endedCount - MOST_SHOWN) + " more ended");
        }
        ended.clear();
        endedCount = 0;
    }

    /** The conditions that hold whatever the partial match, and the values that the others rest on. */
    private String held(Registers registers, int row) {
        List<String> names = pattern.conditions();
        List<Term> tests = pattern.matching().tests();
        String held = IntStream.range(0, names.size())
                .filter(at -> !tests.get(at).refers() && registers.truths(tests.get(at))[row] == Truth.TRUE)
                .mapToObj(names::get)
                .map(Words::plain)
                .collect(Collectors.joining("+"));
        String values = ConditionValues.of(tests, registers, row);
        return (held.isEmpty() ? "" : "held: " + held + "  ") + "(" + values + ")";
    }

    private String matched(MatchDetails match) {
        matches++;
        StringBuilder text = new StringBuilder("  ->  MATCH " + used(match.events()));
        match.measures()
                .forEach((name, value) -> text.append(Words.plain(
                        "  " + name + "=" + (value instanceof Double number ? Words.number(number) : value))));
        return text.toString();
    }

    private String why(PartialView match, PartialView.Cause cause) {
        return switch (cause) {
            case WINDOW ->
                "its window ran out" + until(match).replace(", until", " after") + " while it wanted " + wanted(match);
            case NO_FIT -> "this event is not " + wanted(match);
            case RESTART -> "a match restarts the pattern";
        };
    }

    private static String wanted(PartialView match) {
        return Words.plain(String.join(" or ", match.waitsFor())
                + (match.references().isEmpty() ? "" : " (" + String.join(", ", match.references()) + ")"));
    }

    private String until(PartialView match) {
        return match.end() == Long.MAX_VALUE
                ? ""
                : ", until"
                        + (pattern.matching().window() == null
                                ? " event " + match.end()
                                : when(match.end()).substring(1));
    }

    /** As in "fail@2 fail@3". Of many, the first and the last. */
    private static String used(List<MatchDetails.UsedEvent> events) {
        List<String> all = events.stream()
                .map(event -> (event.name() == null ? "." : Words.plain(event.name())) + "@" + event.index())
                .toList();
        return all.size() <= MOST_EVENTS
                ? String.join(" ", all)
                : String.join(" ", all.subList(0, MOST_EVENTS / 2)) + " ... "
                        + String.join(" ", all.subList(all.size() - MOST_EVENTS / 2, all.size()));
    }

    private String when(long time) {
        return pattern.time() == null ? "" : "  " + Instant.EPOCH.plusNanos(time);
    }
}
