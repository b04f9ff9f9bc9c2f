package dev.cef.domain.training;

import dev.cef.domain.alphabet.Alphabet;
import dev.cef.domain.alphabet.Vocabulary;
import dev.cef.domain.chain.Course;
import dev.cef.domain.engine.Pipeline;
import dev.cef.domain.engine.Stepper;
import dev.cef.domain.event.EventLog;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.pattern.CompiledPattern;
import java.util.List;

/** Training events as symbols. Any number of models can be learned from one corpus. */
public final class Corpus {
    private final CompiledPattern pattern;
    private final Alphabet alphabet;
    private final Timeline timeline;

    private Corpus(CompiledPattern pattern, Vocabulary vocabulary, History history) {
        this.pattern = pattern;
        alphabet = new Alphabet(pattern.minterms(), pattern.features(), vocabulary);
        timeline = new Timeline(history, Course.of(pattern, alphabet));
    }

    /** What a corpus asks of events. */
    public static Schema schema(CompiledPattern pattern) {
        return Pipeline.schema(pattern, pattern.featureTerms(), List.of());
    }

    /** Fixes bins and symbols. Each stretch is read once, and its episodes start afresh. */
    public static Corpus record(CompiledPattern pattern, List<EventSource> stretches, Limits limits) {
        List<EventSource> sources = stretches;
        BinFitter fitter = new BinFitter(pattern.features());
        if (pattern.features().stream().anyMatch(feature -> feature.binning() == null)) {
            sources = stretches.stream()
                    .<EventSource>map(stretch -> EventLog.of(stretch, schema(pattern)))
                    .toList();
            sources.forEach(source -> run(pattern, source, fitter));
        }
        Recorder recorder = new Recorder(pattern, fitter.binnings(), limits);
        Scribe scribe = new Scribe(pattern, recorder);
        sources.forEach(source -> run(pattern, source, scribe));
        if (scribe.history().size() == 0) {
            throw new InputException("there are no events to train on; check the files, and what was set aside");
        }
        return new Corpus(pattern, recorder.finish(scribe.history(), scribe.sawEnd()), scribe.history());
    }

    public CompiledPattern pattern() {
        return pattern;
    }

    public Vocabulary vocabulary() {
        return alphabet.vocabulary();
    }

    public Timeline timeline() {
        return timeline;
    }

    /** Other events in this corpus's symbols, as a model of it would see them. Nothing is learned from them. */
    public Timeline follow(EventSource events) {
        Scribe scribe = new Scribe(pattern, alphabet::encode);
        run(pattern, events, scribe);
        scribe.history().renumber(symbol -> symbol, timeline.course().symbols());
        return new Timeline(scribe.history(), timeline.course());
    }

    private static void run(CompiledPattern pattern, EventSource source, Stepper stepper) {
        Pipeline pipeline = new Pipeline(pattern, pattern.featureTerms(), List.of(), stepper);
        source.read(pipeline.schema(), pipeline);
    }
}
