package dev.cef.api;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.domain.engine.Engine;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.learning.training.Corpus;
import dev.cef.domain.learning.training.Trainer;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** A compiled pattern. Immutable, and safe to share. */
public final class Pattern {
    private final CompiledPattern compiled;
    private final Options options;

    Pattern(CompiledPattern compiled, Options options) {
        this.compiled = compiled;
        this.options = options;
    }

    public String name() {
        return compiled.definition().name();
    }

    /** What is allowed but surely not meant, such as a condition that can never hold. */
    public List<String> warnings() {
        return List.copyOf(compiled.warnings());
    }

    /** Starts a run that only finds matches, and so needs no model. */
    public Run detect(Consumer<? super Match> matches) {
        Objects.requireNonNull(matches);
        Listeners sink = new Listeners(compiled.time() != null, matches, forecast -> {});
        return new Run(CefException.guard(() -> Engine.detecting(compiled, List.of(), sink)), options);
    }

    /** Learns from event files as {@code cef train} does. {@link Model#warnings} tells of rows that were set aside. */
    public Model train(Path... files) {
        if (files.length == 0) {
            throw new CefException("there are no events to train on; name a file", null);
        }
        return CefException.guard(() -> {
            EventFiles events = new EventFiles(List.of(files), options.files());
            Corpus corpus = Corpus.record(compiled, List.of(events), options.limits());
            return train(corpus, events.summary().warnings());
        });
    }

    /** Learns from events as {@link Run#feed(Map)} takes them, stably sorted by time. A faulty one is an error. */
    public Model train(List<? extends Map<String, ?>> events) {
        History history = new History(List.copyOf(events), options);
        return CefException.guard(() -> train(Corpus.record(compiled, List.of(history), options.limits()), List.of()));
    }

    private Model train(Corpus corpus, List<String> fromReading) {
        List<String> warnings = new ArrayList<>(fromReading);
        if (corpus.timeline().matches() == 0) {
            warnings.add("the pattern never matched, so the forecasts rest on no example; check it against the events");
        }
        var trained = new Trainer(corpus, options.limits()).train();
        return new Model(Forecaster.of(trained, corpus.pattern(), name(), options.limits()), name(), options, warnings);
    }
}
