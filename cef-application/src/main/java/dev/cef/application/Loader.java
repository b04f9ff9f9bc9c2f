package dev.cef.application;

import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Source;
import dev.cef.domain.language.plugin.Catalog;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.learning.model.ModelFormat;
import dev.cef.domain.learning.model.TrainedModel;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pattern.PatternCompiler;
import dev.cef.domain.port.Attachments;
import dev.cef.domain.port.PatternFormat;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Compiles patterns and loads models, with one set of plugins and limits. Immutable, and safe to share. */
public final class Loader {
    private final PatternFormat patterns;
    private final Supplier<ModelFormat> models;
    private final PatternCompiler compiler;
    private final ZoneId zone;

    /** {@code models} is asked only when a model is read or written, so a run that only detects starts faster. */
    public Loader(PatternFormat patterns, Supplier<ModelFormat> models, Catalog catalog, Limits limits) {
        this(patterns, models, new PatternCompiler(catalog, limits), ZoneOffset.UTC);
    }

    private Loader(PatternFormat patterns, Supplier<ModelFormat> models, PatternCompiler compiler, ZoneId zone) {
        this.patterns = patterns;
        this.models = models;
        this.compiler = compiler;
        this.zone = zone;
    }

    /** One whose patterns take hours and weekdays in this zone. A model keeps the zone that it was trained with. */
    public Loader inZone(ZoneId other) {
        return new Loader(patterns, models, compiler, other);
    }

    public Limits limits() {
        return compiler.limits();
    }

    public Catalog catalog() {
        return compiler.catalog();
    }

    /** Compiles the text of a pattern file. {@link CompiledPattern#warnings} are for the caller to show. */
    public CompiledPattern compile(Source source, Attachments files) {
        return compile(source, files, UnaryOperator.identity());
    }

    /** As {@link #compile(Source, Attachments)}, with settings that override those of the file. */
    public CompiledPattern compile(Source source, Attachments files, UnaryOperator<PatternDefinition> overrides) {
        return compiler.compile(overrides.apply(patterns.parse(source, limits()).withZone(zone)), files);
    }

    /** Loads the content of a model file. Errors call the model by {@code name}. */
    public LoadedModel load(byte[] bytes, String name) {
        return load(bytes, name, UnaryOperator.identity());
    }

    /** As {@link #load(byte[], String)}, with settings that override those that the model was trained with. */
    public LoadedModel load(byte[] bytes, String name, UnaryOperator<PatternDefinition> overrides) {
        return load(decode(bytes, name), name, overrides);
    }

    /** The pattern that a model file holds, without the work of compiling it. */
    public PatternDefinition definition(byte[] model, String name) {
        return decode(model, name).pattern();
    }

    LoadedModel load(TrainedModel model, String name, UnaryOperator<PatternDefinition> overrides) {
        PatternDefinition changed = overrides.apply(model.pattern());
        TrainedModel overridden = model.withSettings(changed.forecast(), changed.model());
        return new LoadedModel(this, Forecaster.load(overridden, name, compiler).compact(name), name);
    }

    /** For a model whose pattern is already compiled. One that could not run is refused. */
    LoadedModel load(TrainedModel model, CompiledPattern pattern, String name) {
        return new LoadedModel(this, Forecaster.of(model, pattern, name), name);
    }

    TrainedModel decode(byte[] bytes, String name) {
        return models.get().decode(bytes, name, limits());
    }

    byte[] encode(TrainedModel model) {
        return models.get().encode(model);
    }
}
