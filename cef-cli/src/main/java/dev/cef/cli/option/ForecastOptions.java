package dev.cef.cli.option;

import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.language.syntax.PatternDefinition;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Flags that override the {@code forecast} block. They are serialisable, so that a cluster's workers can apply them. */
public final class ForecastOptions implements Serializable {
    private static final long serialVersionUID = 1;

    @Option(
            names = "--within",
            paramLabel = "N|TIME",
            description =
                    "The probability is that of a match within this many events, or a duration such as 15m. Default: 10.")
    private @Nullable String within;

    @Option(
            names = "--threshold",
            paramLabel = "P",
            description = "A forecast is positive from this probability on. Default: 0.5.")
    private @Nullable String threshold;

    @Option(
            names = "--confidence",
            paramLabel = "P",
            description = "The probability that the interval must hold. Default: 0.5.")
    private @Nullable String confidence;

    @Option(
            names = "--horizon",
            paramLabel = "N|TIME",
            description = "How far ahead waiting times are worked out. Default: 50 events, or 5 times a duration.")
    private @Nullable String horizon;

    @Option(
            names = "--max-spread",
            paramLabel = "N|TIME",
            description = "Leaves out intervals whose end - start is more.")
    private @Nullable String maxSpread;

    public PatternDefinition apply(PatternDefinition definition) {
        ForecastSettings settings = definition.forecast();
        for (Map.Entry<String, String> flag : given().entrySet()) {
            settings = settings.with(flag.getKey(), flag.getValue());
        }
        return definition.withSettings(settings, definition.model());
    }

    private Map<String, String> given() {
        Map<String, String> given = new LinkedHashMap<>();
        given.compute("within", (name, absent) -> within);
        given.compute("threshold", (name, absent) -> threshold);
        given.compute("confidence", (name, absent) -> confidence);
        given.compute("horizon", (name, absent) -> horizon);
        given.compute("max-spread", (name, absent) -> maxSpread);
        return given;
    }
}
