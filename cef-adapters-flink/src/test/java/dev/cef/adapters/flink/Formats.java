package dev.cef.adapters.flink;

import dev.cef.adapters.file.cell.TextCells;
import dev.cef.adapters.file.model.JsonModels;
import dev.cef.adapters.file.pattern.YamlPatterns;
import dev.cef.application.Loader;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.plugin.Catalog;
import dev.cef.domain.port.CellFormat;
import dev.cef.spi.Plugin;
import java.util.List;
import java.util.ServiceLoader;

/** The real formats, and the maritime plugin. */
record Formats() implements Setup {
    static final Setup SETUP = new Formats();

    @Override
    public Loader loader() {
        List<Plugin> plugins = ServiceLoader.load(Plugin.class).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
        YamlPatterns patterns = new YamlPatterns();
        return new Loader(patterns, () -> new JsonModels(patterns), Catalog.of(plugins), Limits.STANDARD);
    }

    @Override
    public CellFormat.Reader cells(Schema schema) {
        return new TextCells().reader("", "");
    }
}
