package dev.cef.api;

import dev.cef.adapters.file.model.JsonModels;
import dev.cef.adapters.file.model.ModelFiles;
import dev.cef.adapters.file.pattern.PatternFiles;
import dev.cef.adapters.file.pattern.YamlPatterns;
import dev.cef.application.Loader;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Source;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.plugin.Catalog;
import dev.cef.domain.language.plugin.PluginFaults;
import dev.cef.domain.port.Attachments;
import dev.cef.spi.Plugin;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;

/** Compiles patterns and loads models, with a set of plugins and options. Immutable, and safe to share. */
public final class Cef {
    private final Loader loader;
    private final CefOptions options;

    private Cef(Catalog catalog, CefOptions options) {
        YamlPatterns patterns = new YamlPatterns();
        loader = new Loader(patterns, () -> new JsonModels(patterns), catalog, options.limits()).inZone(options.zone());
        this.options = options;
    }

    /** With the plugins that {@link ServiceLoader} finds on the class path. */
    public static Cef create() {
        List<Plugin> found;
        try {
            found = ServiceLoader.load(Plugin.class).stream()
                    .sorted(Comparator.comparing(provider -> provider.type().getName()))
                    .map(ServiceLoader.Provider::get)
                    .toList();
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new CefException("the class path: a plugin cannot be loaded: " + PluginFaults.explain(e), e);
        }
        return create(found);
    }

    /** With just these plugins. */
    public static Cef create(List<? extends Plugin> plugins) {
        return new Cef(CefException.guard(() -> Catalog.of(plugins)), CefOptions.STANDARD);
    }

    /**
     * A copy with one option set, which is named and written as on the command line, less the dashes: {@code time-format}, {@code zone}, {@code events} or {@code why}; for training, {@code end-episodes}; for event files, {@code columns}, {@code
     * delimiter}, {@code encoding}, {@code decimal} or {@code strict}; or a limit, such as {@code max-states}. A switch
     * takes {@code true} or {@code false}.
     */
    public Cef with(String option, String value) {
        return new Cef(loader.catalog(), CefException.guard(() -> options.with(option, value)));
    }

    /** From a pattern file. Files that it names are looked for beside it. */
    public Pattern compile(Path file) {
        Limits limits = options.limits();
        return CefException.guard(() -> compile(PatternFiles.read(file, limits), PatternFiles.beside(file, limits)));
    }

    /** From the text of a pattern file. It cannot name other files, so such a text never opens one. */
    public Pattern compile(String yaml) {
        return CefException.guard(() -> compile(new Source("pattern", yaml), Attachments.of(Map.of())));
    }

    /** From a file of {@link Model#save} or {@code cef train}. */
    public Model load(Path file) {
        return CefException.guard(() -> load(ModelFiles.read(file), Words.plain(file.toString())));
    }

    /** From the content of a model file. */
    public Model load(byte[] model) {
        return CefException.guard(() -> load(model, "model"));
    }

    private Pattern compile(Source source, Attachments files) {
        return new Pattern(loader, loader.compile(source, files), options);
    }

    private Model load(byte[] bytes, String name) {
        return new Model(loader, loader.load(bytes, name), options, List.of());
    }
}
