package dev.cef.cli.wiring;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import dev.cef.adapters.file.model.JsonModels;
import dev.cef.adapters.file.pattern.YamlPatterns;
import dev.cef.cli.plugin.PluginLoader;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.plugin.Catalog;
import dev.cef.domain.learning.model.ModelFormat;
import dev.cef.domain.matching.pattern.PatternCompiler;
import dev.cef.domain.port.PatternFormat;
import java.nio.file.Path;
import java.util.List;

/** Which adapter stands behind each port. */
final class CefModule extends AbstractModule {
    private final Limits limits;

    private final List<Path> plugins;

    CefModule(Limits limits, List<Path> plugins) {
        this.plugins = List.copyOf(plugins);
        this.limits = limits;
    }

    @Override
    protected void configure() {
        bind(Limits.class).toInstance(limits);
        bind(PatternFormat.class).toInstance(new YamlPatterns());
    }

    @Provides
    @Singleton
    ModelFormat models(PatternFormat patterns) {
        return new JsonModels(patterns);
    }

    @Provides
    @Singleton
    Catalog catalog() {
        return PluginLoader.load(plugins);
    }

    @Provides
    PatternCompiler compiler(Catalog catalog) {
        return new PatternCompiler(catalog, limits);
    }
}
