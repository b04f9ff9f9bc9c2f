package dev.cef.adapters.flink;

import dev.cef.adapters.file.cell.TextCells;
import dev.cef.adapters.file.model.JsonModels;
import dev.cef.adapters.file.pattern.YamlPatterns;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.plugin.Catalog;
import dev.cef.domain.learning.model.ModelFormat;
import dev.cef.domain.matching.pattern.PatternCompiler;
import dev.cef.domain.port.CellFormat;
import dev.cef.domain.port.PatternFormat;
import dev.cef.spi.Plugin;
import java.util.List;
import java.util.ServiceLoader;

/** The real formats, and the maritime plugin. */
record Formats() implements Setup {
    static final Setup SETUP = new Formats();

    @Override
    public PatternFormat patterns() {
        return new YamlPatterns();
    }

    @Override
    public ModelFormat models() {
        return new JsonModels(patterns());
    }

    @Override
    public PatternCompiler compiler() {
        List<Plugin> plugins = ServiceLoader.load(Plugin.class).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
        return new PatternCompiler(Catalog.of(plugins), Limits.STANDARD);
    }

    @Override
    public CellFormat.Reader cells() {
        return new TextCells().reader("", "");
    }
}
