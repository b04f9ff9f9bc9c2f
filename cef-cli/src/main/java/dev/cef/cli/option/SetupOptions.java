package dev.cef.cli.option;

import dev.cef.cli.plugin.PluginFolders;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The plugins and the limits, which every command but {@code demo} has. */
public final class SetupOptions {
    private Limits limits = Limits.STANDARD;
    private @Nullable FileLoader files;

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

    /** The plugins are loaded once, so call it only when all flags have been read. */
    public FileLoader files() {
        if (files == null) {
            List<Path> places = new ArrayList<>(PluginFolders.installed());
            places.addAll(plugins);
            files = FileLoader.create(limits, places);
        }
        return files;
    }

    /** Hidden, since the refusal at a limit names its flag. */
    @Spec
    void addLimits(CommandSpec command) {
        for (Limit limit : Limit.values()) {
            var flag = new Flag<>(Integer.class, value -> limits = limits.with(limit, value));
            command.addOption(flag.named(limit.flag(), "N").build());
        }
    }
}
