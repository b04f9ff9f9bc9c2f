package dev.cef.domain.evaluation.explain;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.condition.Truth;
import dev.cef.domain.learning.model.TableForecaster;
import dev.cef.domain.matching.alphabet.Minterms;
import dev.cef.domain.matching.automaton.Dfa;
import dev.cef.domain.matching.column.Registers;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pipeline.Pipeline;
import dev.cef.domain.matching.pipeline.Stepper;
import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Follows one key through a run, and tells what held at each event, how far the pattern got, and what set it back. */
public final class Trace implements Stepper {
    private static final int SAMPLE_KEYS = 8;
    private static final int MOST_BLAMED = 4;

    private final CompiledPattern pattern;
    private final @Nullable TableForecaster forecaster;
    private final String key;
    private final Consumer<String> lines;
    private final Runnable afterEvent;
    private final SymbolNames names;
    private final MatchProgress progress;
    private final Set<String> otherKeys = new LinkedHashSet<>();
    private final int[] minterms = new int[EventBatch.CAPACITY];
    private final int[] bins = new int[EventBatch.CAPACITY];
    private final int[] symbols = new int[EventBatch.CAPACITY];
    private int state;
    private int chainState;

    private long events;
    private long matches;

    /** With a forecaster, each event's forecast is told too. The key of a single stream is empty. */
    public Trace(
            CompiledPattern pattern,
            @Nullable TableForecaster forecaster,
            String key,
            Consumer<String> lines,
            Runnable afterEvent) {
        this.afterEvent = afterEvent;
        this.pattern = pattern;
        this.forecaster = forecaster;
        this.key = key;
        this.lines = lines;
        names = new SymbolNames(pattern);
        progress = new MatchProgress(pattern, names);
    }

    /** All keys' events are read, since any of them can move the time past a gap. */
    public void run(EventSource source) {
        Pipeline pipeline =
                new Pipeline(pattern, forecaster == null ? List.of() : pattern.featureTerms(), List.of(), this);
        source.read(pipeline.schema(), pipeline);
        if (events == 0) {
            throw nothingToFollow(key, otherKeys);
        }
        if (pattern.dfa().matchesAtEnd(state) && state != 0) {
            lines.accept("The input ends, but the episode does not: it would match on $ with --end-episodes.");
        }
        lines.accept("Events: " + events + ", matches: " + matches);
    }

    @Override
    public void step(Pipeline pipeline, int from, int to) {
        EventBatch batch = pipeline.rows().batch();
        for (int row = from; row < to; row++) {
            if (batch.keys()[row].equals(key)) {
                traceRow(pipeline, row);
                afterEvent.run();
            } else if (otherKeys.size() < SAMPLE_KEYS) {
                otherKeys.add(batch.keys()[row]);
            }
        }
    }

    @Override
    public void end(Pipeline pipeline, int slot, long time, boolean closed) {
        if (!pipeline.episodes().key(slot).equals(key)) {
            return;
        }
        String cause = causeOfEnd(pattern, pipeline, slot, time, closed);
        boolean match = pattern.dfa().matchesAtEnd(state);
        boolean broken = !pattern.dfa().matches(state) && progress.steps(state) < progress.steps(0);
        lines.accept("--" + when(time) + "  the episode ends: " + cause
                + (match
                        ? "  MATCH"
                        : broken ? "; that broke a partial match, which wanted " + progress.wantedInWords(state) : ""));
        matches += match ? 1 : 0;
        state = 0;
    }

    static InputException nothingToFollow(String key, Set<String> otherKeys) {
        return new InputException(
                otherKeys.isEmpty()
                        ? "there are no events to explain; check the files"
                        : "--key: "
                                + (key.isEmpty()
                                        ? "say which key to follow"
                                        : "no event has the key " + Words.quote(key))
                                + "; give one exactly as the events have it, such as " + Words.list(otherKeys));
    }

    static String causeOfEnd(CompiledPattern pattern, Pipeline pipeline, int slot, long time, boolean closed) {
        if (closed) {
            return "'until' held";
        }
        return time - pipeline.episodes().latest(slot) == pattern.ending().gap()
                ? "the gap passed"
                : time < pipeline.now() ? "the deadline passed" : "the input ended";
    }

    private void traceRow(Pipeline pipeline, int row) {
        EventBatch batch = pipeline.rows().batch();
        Dfa dfa = pattern.dfa();
        pattern.minterms().classify(pipeline.registers(), batch, minterms, row, row + 1);
        int before = state;
        state = dfa.next(before, minterms[row]);

        events++;
        matches += dfa.matches(state) ? 1 : 0;
        long index = pipeline.rows().indexes()[row];
        lines.accept(String.format(
                Locale.ROOT,
                "%-2d%s  %s  held: %s  ->  %s",
                index,
                when(batch.times()[row]),
                batch.describe(row),
                names.minterm(minterms[row]),
                dfa.matches(state) ? "MATCH" : progress.describe(state)));
        if (!dfa.matches(state) && !dfa.matches(before) && progress.steps(state) > progress.steps(before)) {
            lines.accept(
                    "      broke: wanted " + progress.wantedInWords(before) + blame(before, pipeline.registers(), row));
        } else {
            unknowns(pipeline.registers(), row, index);
        }
        if (forecaster != null) {
            forecaster.alphabet().encode(pipeline.registers(), minterms, bins, symbols, row, row + 1);
            chainState = forecaster
                    .chain()
                    .next(index == 1 ? forecaster.table().moves().start(key) : chainState, symbols[row]);
            lines.accept("      " + new ModelReport(forecaster, names).reason(chainState));
        }
    }

    /** The conditions that differ in the nearest minterm that would have kept the partial match. */
    private String blame(int before, Registers registers, int row) {
        Minterms all = pattern.minterms();
        Dfa dfa = pattern.dfa();
        IntFunction<int[]> differences =
                other -> IntStream.range(0, all.conditions().size())
                        .filter(condition -> all.holds(other, condition) != all.holds(minterms[row], condition))
                        .toArray();
        BitSet wanted = progress.wanted(before);
        IntStream better = IntStream.range(0, all.size())
                .filter(other ->
                        wanted.get(other) || progress.steps(dfa.next(before, other)) <= progress.steps(before));
        int[] blamed = better.mapToObj(differences)
                .min(Comparator.comparingInt(conditions -> conditions.length))
                .orElse(new int[0]);
        String window = pattern.definition().matching().window() > 0
                ? " within the window of " + pattern.definition().matching().window()
                : "";
        return window
                + (blamed.length == 0 ? "" : ", but ")
                + Arrays.stream(blamed)
                        .limit(MOST_BLAMED)
                        .mapToObj(condition -> outcome(condition, registers, row))
                        .collect(Collectors.joining("; "));
    }

    /** A missing value is the commonest reason why a condition that should hold does not. */
    private void unknowns(Registers registers, int row, long index) {
        List<Term> conditions = pattern.minterms().conditions();
        IntStream.range(0, conditions.size())
                .filter(condition -> registers.truths(conditions.get(condition))[row] == Truth.UNKNOWN
                        && (index > 1 || !conditions.get(condition).stateful()))
                .limit(MOST_BLAMED)
                .forEach(condition -> lines.accept("      " + outcome(condition, registers, row)));
    }

    private String outcome(int condition, Registers registers, int row) {
        Term term = pattern.minterms().conditions().get(condition);
        byte truth = registers.truths(term)[row];
        return names.condition(condition)
                + (truth == Truth.TRUE ? " held" : truth == Truth.FALSE ? " was false" : " was unknown") + " ("
                + ConditionValues.of(List.of(term), registers, row) + ")";
    }

    private String when(long time) {
        return pattern.time() == null ? "" : "  " + Instant.EPOCH.plusNanos(time);
    }
}
