package dev.cef.api;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.application.Loader;
import dev.cef.application.ModelTraining;
import dev.cef.application.RunPlan;
import dev.cef.application.TrainingResult;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A compiled pattern. Immutable, and safe to share. */
public final class Pattern {
    private final Loader loader;
    private final CompiledPattern compiled;
    private final CefOptions options;

    Pattern(Loader loader, CompiledPattern compiled, CefOptions options) {
        this.loader = loader;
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
        return new Run(RunPlan.detecting(compiled), Emit.ALL, options, matches, forecast -> {});
    }

    /** Learns from event files as {@code cef train} does. {@link Model#warnings} tells of rows that were rejected. */
    public Model train(Path... files) {
        if (files.length == 0) {
            throw new CefException("there are no events to train on; name a file", null);
        }
        return CefException.guard(() -> {
            EventFiles events = new EventFiles(
                    List.of(files), options.files().plugins(loader.catalog()).build());
            TrainingResult trained = ModelTraining.train(loader, compiled, events);
            return model(trained, events.summary().warnings());
        });
    }

    /** Learns from events as {@link Run#feed(Map)} takes them, stably sorted by time. A faulty one is an error. */
    public Model train(List<? extends Map<String, ?>> events) {
        MapEvents history = new MapEvents(List.copyOf(events), options);
        return CefException.guard(() -> model(ModelTraining.train(loader, compiled, history), List.of()));
    }

    private Model model(TrainingResult trained, List<String> fromReading) {
        List<String> warnings = new ArrayList<>(fromReading);
        warnings.addAll(trained.warnings("", "; check it against the events"));
        return new Model(loader, trained.load(name()), options, warnings);
    }
}
