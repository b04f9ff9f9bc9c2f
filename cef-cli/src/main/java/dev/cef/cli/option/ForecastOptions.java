package dev.cef.cli.option;

import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.language.syntax.PatternDefinition;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Flags that override the {@code forecast} block. */
public final class ForecastOptions extends SettingFlags {
    private static final long serialVersionUID = 2;

    @Spec
    void addFlags(CommandSpec to) {
        add(
                to,
                "within",
                "N|TIME",
                "The probability is that of a match within this many events, or a duration such as 15m. Default: 10.");
        add(to, "threshold", "P", "A forecast is positive from this probability on. Default: 0.5.");
        add(to, "confidence", "P", "The probability that the interval must hold. Default: 0.5.");
        add(
                to,
                "horizon",
                "N|TIME",
                "How far ahead waiting times are worked out. Default: 50 events, or 5 times a duration.");
        add(to, "max-spread", "N|TIME", "Leaves out intervals whose end - start is more.");
        add(to, "every", "TIME", "Boosted trees also forecast a silent key, this often. Default: never.");
    }

    public PatternDefinition apply(PatternDefinition definition) {
        ForecastSettings settings = definition.forecast();
        for (Map.Entry<String, String> flag : given.entrySet()) {
            settings = settings.with(flag.getKey(), flag.getValue());
        }
        return definition.withSettings(settings, definition.model());
    }
}
