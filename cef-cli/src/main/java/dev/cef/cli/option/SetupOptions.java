package dev.cef.cli.option;

import dev.cef.cli.plugin.PluginFolders;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The plugins and the limits, which every command but {@code demo} has. */
public final class SetupOptions {
    private Limits limits = Limits.STANDARD;

    @Option(
            names = "--plugins",
            paramLabel = "DIR",
            description = "Loads the plugins in this folder's jars. May be given more than once.")
    private List<Path> plugins = new ArrayList<>();

    public Limits limits() {
        return limits;
    }

    public List<Path> plugins() {
        return List.copyOf(plugins);
    }

    public FileLoader files() {
        List<Path> places = new ArrayList<>(PluginFolders.installed());
        places.addAll(plugins);
        return FileLoader.create(limits, places);
    }

    @Option(names = "--max-pattern-bytes", hidden = true)
    void patternBytes(int value) {
        limits = limits.with(Limit.PATTERN_BYTES, value);
    }

    @Option(names = "--max-nesting", hidden = true)
    void nesting(int value) {
        limits = limits.with(Limit.NESTING, value);
    }

    @Option(names = "--max-repeat", hidden = true)
    void repeat(int value) {
        limits = limits.with(Limit.REPEAT, value);
    }

    @Option(names = "--max-symbols", hidden = true)
    void symbols(int value) {
        limits = limits.with(Limit.SYMBOLS, value);
    }

    @Option(names = "--max-states", hidden = true)
    void states(int value) {
        limits = limits.with(Limit.STATES, value);
    }

    @Option(names = "--max-order", hidden = true)
    void order(int value) {
        limits = limits.with(Limit.ORDER, value);
    }

    @Option(names = "--max-horizon", hidden = true)
    void horizon(int value) {
        limits = limits.with(Limit.HORIZON, value);
    }

    @Option(names = "--max-line-bytes", hidden = true)
    void lineBytes(int value) {
        limits = limits.with(Limit.LINE_BYTES, value);
    }
}
