package dev.cef.cli.program;

import dev.cef.cli.console.Console;

/** One command of a program. Picocli fills its annotated fields before it runs. */
public interface Subcommand {
    void run(Console console);
}
