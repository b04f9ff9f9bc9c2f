package dev.cef.server.command;

import dev.cef.cli.console.Console;
import dev.cef.cli.option.SetupOptions;
import dev.cef.domain.language.plugin.Catalog;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "Lists the plugins' functions, stages and generators.")
final class PluginsCommand implements Runnable {
    private final Console console;

    @Mixin
    private final SetupOptions setup = new SetupOptions();

    PluginsCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        Catalog catalog = setup.workbench().catalog();
        console.print(catalog.plugins().stream()
                .map(plugin -> new PluginPage(catalog, plugin).text())
                .collect(Collectors.joining("\n")));
    }
}
