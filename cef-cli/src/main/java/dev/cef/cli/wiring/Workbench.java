package dev.cef.cli.wiring;

import com.google.inject.Guice;
import com.google.inject.Inject;
import com.google.inject.Provider;
import com.google.inject.ProvisionException;
import dev.cef.adapters.file.model.ModelFiles;
import dev.cef.adapters.file.pattern.PatternFiles;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.plugin.Catalog;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.learning.model.Model;
import dev.cef.domain.learning.model.ModelFormat;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pattern.PatternCompiler;
import dev.cef.domain.port.PatternFormat;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;

/** What commands work with: patterns and models from files, compiled against the plugins and within the limits. */
public final class Workbench {
    private final PatternFormat patterns;
    private final Provider<ModelFormat> models;
    private final PatternCompiler compiler;

    @Inject
    Workbench(PatternFormat patterns, Provider<ModelFormat> models, PatternCompiler compiler) {
        this.patterns = patterns;
        this.models = models;
        this.compiler = compiler;
    }

    /** With the bundled plugins alone. */
    public static Workbench create(Limits limits) {
        return create(limits, List.of());
    }

    /** With the plugins in these folders or jars too. */
    public static Workbench create(Limits limits, List<Path> plugins) {
        // Generating classes for a handful of calls would only slow the start.
        System.setProperty("guice_bytecode_gen_option", "DISABLED");
        try {
            return Guice.createInjector(new CefModule(limits, plugins)).getInstance(Workbench.class);
        } catch (ProvisionException e) {
            throw e.getCause() instanceof InputException cause ? cause : e;
        }
    }

    public Limits limits() {
        return compiler.limits();
    }

    public Catalog catalog() {
        return compiler.catalog();
    }

    public PatternCompiler compiler() {
        return compiler;
    }

    public PatternFormat patterns() {
        return patterns;
    }

    public ModelFormat models() {
        return models.get();
    }

    /** From a pattern file, with the flags' changes. */
    public CompiledPattern pattern(Path file, UnaryOperator<PatternDefinition> changes) {
        if (ModelFiles.isModel(file)) {
            throw new InputException(Words.plain(file.toString())
                    + ": this is a model, and a pattern file is needed here; a model is for 'cef forecast'");
        }
        return compiler.compile(
                changes.apply(patterns.parse(PatternFiles.read(file, limits()), limits())),
                PatternFiles.beside(file, limits()));
    }

    /** From a model file, with the flags' changes. */
    public Forecaster forecaster(Path file, UnaryOperator<PatternDefinition> changes) {
        String name = Words.plain(file.toString());
        Model model = models().decode(ModelFiles.read(file), name, limits());
        PatternDefinition changed = changes.apply(model.pattern());
        return Forecaster.load(model.withSettings(changed.forecast(), changed.model()), name, compiler);
    }
}
