package dev.cef.cli.option;

import dev.cef.domain.fault.Text;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.domain.port.Emit;
import picocli.CommandLine.Option;

/** The flags of every command that writes forecasts. */
public final class EmitOptions {
    @Option(
            names = "--emit",
            completionCandidates = Choices.Emits.class,
            paramLabel = "WHICH",
            description = "all forecasts (the default), alerts (the positive ones), or changes (where a key turns"
                    + " positive or negative). Matches always show.")
    private String emit = "all";

    @Option(names = "--distribution", description = "Adds P(W=1), P(W=2), ... to each forecast.")
    private boolean distribution;

    @Option(
            names = "--why",
            description = "Adds the three features that moved each forecast most. It needs boosted trees.")
    private boolean why;

    public boolean why() {
        return why;
    }

    public Emit which() {
        return SettingValues.choice(Text.of(emit, "--emit"), "value", Emit.class);
    }

    public boolean distribution() {
        return distribution;
    }
}
