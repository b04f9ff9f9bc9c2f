package dev.cef.cli.command;

import dev.cef.cli.console.Console;
import dev.cef.cli.option.SetupOptions;
import dev.cef.cli.program.Subcommand;
import dev.cef.domain.language.plugin.Catalog;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "Lists the plugins' functions, stages, generators and decoders.")
public final class PluginsCommand implements Subcommand {
    @Mixin
    private final SetupOptions setup = new SetupOptions();

    @Override
    public void run(Console console) {
        Catalog catalog = setup.files().catalog();
        console.print(catalog.plugins().stream()
                .map(plugin -> new PluginPage(catalog, plugin).text())
                .collect(Collectors.joining("\n")));
    }
}
