package dev.cef.cli.option;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.learning.adapt.AdaptationSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that let a model go on learning. */
public final class AdaptOptions {
    @Option(names = "--adapt", description = "The model keeps learning from the events, and warns of drift.")
    private boolean adapt;

    @Option(
            names = "--half-life",
            paramLabel = "N",
            description = "With --adapt: after this many events, a count weighs half. Default: 20000.")
    private @Nullable Long halfLife;

    public boolean on() {
        if (!adapt && halfLife != null) {
            throw new InputException("--half-life: only a model that adapts has one; add --adapt");
        }
        return adapt;
    }

    public int halfLife() {
        return halfLife == null
                ? AdaptationSettings.STANDARD_HALF_LIFE
                : AdaptationSettings.checkHalfLife(halfLife, "--half-life");
    }
}
