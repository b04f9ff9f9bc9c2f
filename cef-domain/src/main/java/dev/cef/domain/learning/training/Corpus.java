package dev.cef.domain.learning.training;

import dev.cef.domain.event.EventLog;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.learning.chain.SymbolDfa;
import dev.cef.domain.learning.model.TableForecaster;
import dev.cef.domain.learning.regression.Quantity;
import dev.cef.domain.learning.timing.StepTimes;
import dev.cef.domain.matching.alphabet.Alphabet;
import dev.cef.domain.matching.alphabet.Binning;
import dev.cef.domain.matching.alphabet.Vocabulary;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pipeline.Derivation;
import dev.cef.domain.matching.pipeline.Pipeline;
import dev.cef.domain.matching.pipeline.Stepper;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** Training events as symbols. Any number of models can be learned from one corpus. */
public final class Corpus {
    /** {@code features: auto} looks at no more than this many of the latest steps. */
    private static final int SEARCHED_FOR_FEATURES = 100_000;

    private static final int LONGEST_WINDOW = 50;

    private final CompiledPattern pattern;
    private final Alphabet alphabet;
    private final Timeline timeline;
    private final StepTimes times;

    Corpus(CompiledPattern pattern, Vocabulary vocabulary, SymbolHistory history) {
        this.pattern = pattern;
        alphabet = new Alphabet(pattern.minterms(), pattern.features(), vocabulary);
        timeline = new Timeline(history, SymbolDfa.of(pattern, alphabet));
        times = pattern.time() == null ? new StepTimes() : StepCounter.count(history, timeline.automaton());
    }

    /** What a corpus asks of events. {@code fields} gives those that they have, if {@code features: auto} needs that. */
    public static Schema schema(CompiledPattern pattern, Supplier<List<String>> fields) {
        Schema own = Pipeline.columns(pattern, pattern.featureTerms(), List.of());
        List<Input> inputs = new ArrayList<>(own.inputs());
        inputs.addAll(Candidates.fields(pattern, fields));
        if (pattern.seeksFeatures()) {
            // A found feature may ask whether one of the pattern's own numbers 'is null', which reads it as any type.
            for (Input input : own.inputs()) {
                if (input.kind() == Input.Kind.NUMBER
                        && input.names().size() == 1
                        && inputs.stream()
                                .noneMatch(kept -> kept.kind() == Input.Kind.ANY
                                        && kept.name().equalsIgnoreCase(input.name()))) {
                    inputs.add(new Input(input.names(), Input.Kind.ANY, input.required(), input.place()));
                }
            }
        }
        return new Derivation(pattern, new Schema(own.key(), own.time(), inputs, 0)).given();
    }

    /** The names of the fields that these events have, when they are read for this pattern. */
    public static List<String> fields(CompiledPattern pattern, EventSource events) {
        return events.fields(ownSchema(pattern));
    }

    private static Schema ownSchema(CompiledPattern pattern) {
        return Pipeline.schema(pattern, pattern.featureTerms(), List.of());
    }

    /** Keeps all that any corpus of this pattern asks of the events. */
    public static EventLog log(CompiledPattern pattern, EventSource events) {
        return EventLog.of(events, schema(pattern, () -> fields(pattern, events)));
    }

    /** The same, or a sample of the events if they would take more than about so many bytes. */
    public static EventLog log(CompiledPattern pattern, EventSource events, long mostBytes) {
        return EventLog.of(events, schema(pattern, () -> fields(pattern, events)), mostBytes);
    }

    /** Finds features, and fixes bins and symbols. Each stretch's episodes start afresh, and one that is not in memory is read once. */
    public static Corpus record(CompiledPattern pattern, List<EventSource> stretches, Limits limits) {
        TableForecaster.check(pattern);
        if (pattern.seeksFeatures()) {
            List<EventSource> logs = inMemory(pattern, stretches);
            Corpus plain = record(pattern.withFound(List.of()), logs, limits);
            Timeline latest = plain.latest(SEARCHED_FOR_FEATURES);
            List<Quantity> quantities = Candidates.of(
                    plain.pattern,
                    Candidates.fields(pattern, () -> fields(pattern, logs.get(0))),
                    logs,
                    latest,
                    plain.timeline.events() - latest.events());
            return record(pattern.withFound(FeatureSearch.find(plain, latest, quantities, limits)), logs, limits);
        }
        List<EventSource> sources = stretches;
        BinFitter fitter = new BinFitter(pattern.features());
        if (pattern.features().stream().anyMatch(feature -> feature.binning() == null)) {
            sources = inMemory(pattern, stretches);
            sources.forEach(source -> run(pattern, source, fitter));
        }
        return record(pattern, fitter.binnings(), sources, limits);
    }

    /** With bins that are already fixed, as those of a model that this corpus is to be added to. */
    public static Corpus record(
            CompiledPattern pattern, List<Binning> binnings, List<EventSource> sources, Limits limits) {
        SymbolRecorder recorder = new SymbolRecorder(pattern, binnings, limits);
        HistoryWriter writer = new HistoryWriter(pattern, recorder);
        for (EventSource source : sources) {
            run(pattern, source, writer);
            writer.history().endStretch();
        }
        if (writer.history().size() == 0) {
            throw new InputException("there are no events to train on; check the files, and what was set aside");
        }
        return new Corpus(pattern, recorder.finish(writer.history(), writer.sawEnd()), writer.history());
    }

    public CompiledPattern pattern() {
        return pattern;
    }

    Vocabulary vocabulary() {
        return alphabet.vocabulary();
    }

    /** Not to be changed. */
    StepTimes times() {
        return times;
    }

    public Timeline timeline() {
        return timeline;
    }

    /** No more than so many of the latest steps, as if nothing had come before them. */
    Timeline latest(int steps) {
        SymbolHistory history = timeline.history();
        return history.size() <= steps
                ? timeline
                : new Timeline(history.copy(history.size() - steps, history::symbol), timeline.automaton());
    }

    /** How many events ahead the searches score forecasts. A duration counts as so many typical steps. */
    int withinEvents() {
        ForecastSettings forecast = pattern.definition().forecast();
        if (!forecast.inTime()) {
            return forecast.within();
        }
        // Where most events share their time with another, the median says nothing.
        double step = times.median() > 0 ? times.median() : times.mean();
        return (int) Math.max(1, Math.min(LONGEST_WINDOW, Math.round((double) forecast.withinNanos() / step)));
    }

    static void run(CompiledPattern pattern, EventSource source, Stepper stepper) {
        Pipeline pipeline = new Pipeline(pattern, pattern.featureTerms(), List.of(), stepper);
        source.read(pipeline.schema(), pipeline);
    }

    private static List<EventSource> inMemory(CompiledPattern pattern, List<EventSource> stretches) {
        return stretches.stream()
                .map(stretch -> stretch.inMemory() ? stretch : log(pattern, stretch))
                .toList();
    }
}
