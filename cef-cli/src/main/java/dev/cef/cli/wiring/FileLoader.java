package dev.cef.cli.wiring;

import dev.cef.adapters.file.cell.TextCells;
import dev.cef.adapters.file.model.JsonModels;
import dev.cef.adapters.file.model.ModelFiles;
import dev.cef.adapters.file.pattern.PatternFiles;
import dev.cef.adapters.file.pattern.YamlPatterns;
import dev.cef.application.LoadedModel;
import dev.cef.application.Loader;
import dev.cef.application.RunPlan;
import dev.cef.cli.plugin.PluginLoader;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.plugin.Catalog;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.port.PatternFormat;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads pattern files and model files, and hands them to the {@link Loader}. */
public record FileLoader(Loader loader) {
    /** With the bundled plugins alone. */
    public static FileLoader create(Limits limits) {
        return create(limits, List.of());
    }

    /** With the plugins in these folders or jars too. */
    public static FileLoader create(Limits limits, List<Path> plugins) {
        PatternFormat patterns = new YamlPatterns();
        return new FileLoader(new Loader(patterns, () -> new JsonModels(patterns), PluginLoader.load(plugins), limits));
    }

    /** With the value of {@code --zone}, if there is one. */
    public FileLoader inZone(@Nullable String zone) {
        return zone == null ? this : new FileLoader(loader.inZone(TextCells.zoneOf(zone, "--zone")));
    }

    public Limits limits() {
        return loader.limits();
    }

    public Catalog catalog() {
        return loader.catalog();
    }

    /** From a pattern file, with the flags' overrides. */
    public CompiledPattern pattern(Path file, UnaryOperator<PatternDefinition> overrides) {
        refuseFolder(file);
        if (ModelFiles.isModel(file)) {
            throw new InputException(Words.plain(file.toString())
                    + ": this is a model, and a pattern file is needed here; a model is for 'cef forecast'");
        }
        return loader.compile(PatternFiles.read(file, limits()), PatternFiles.beside(file, limits()), overrides);
    }

    /** From a model file, with the flags' overrides. */
    public LoadedModel model(Path file, UnaryOperator<PatternDefinition> overrides) {
        refuseFolder(file);
        return loader.load(ModelFiles.read(file), Words.plain(file.toString()), overrides);
    }

    /** From a file of either kind: a model forecasts, and a pattern only detects. */
    public RunPlan plan(Path file, UnaryOperator<PatternDefinition> overrides) {
        return ModelFiles.isModelAndNoPattern(file)
                ? RunPlan.forecasting(model(file, overrides))
                : RunPlan.detecting(pattern(file, overrides));
    }

    private static void refuseFolder(Path file) {
        if (Files.isDirectory(file)) {
            throw new InputException(
                    Words.plain(file.toString())
                            + ": this is a folder, which only 'cef detect', 'cef forecast' and 'cef serve --deploy' take; name one file in it");
        }
    }
}
