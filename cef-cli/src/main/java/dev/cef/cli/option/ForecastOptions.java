package dev.cef.cli.option;

import dev.cef.domain.language.ForecastSettings;
import dev.cef.domain.language.PatternDefinition;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Option;

/** Flags that override the {@code forecast} block. They are serialisable, so that a cluster's workers can apply them. */
public final class ForecastOptions implements Serializable {
    private static final long serialVersionUID = 1;

    private final Map<String, String> given = new LinkedHashMap<>();

    public PatternDefinition apply(PatternDefinition definition) {
        ForecastSettings settings = definition.forecast();
        for (Map.Entry<String, String> flag : given.entrySet()) {
            settings = settings.with(flag.getKey(), flag.getValue());
        }
        return definition.withSettings(settings, definition.model());
    }

    @Option(
            names = "--within",
            paramLabel = "N|TIME",
            description =
                    "The probability is that of a match within this many events, or a duration such as 15m. Default: 10.")
    void within(String value) {
        given.put("within", value);
    }

    @Option(
            names = "--threshold",
            paramLabel = "P",
            description = "A forecast is positive from this probability on. Default: 0.5.")
    void threshold(String value) {
        given.put("threshold", value);
    }

    @Option(
            names = "--confidence",
            paramLabel = "P",
            description = "The probability that the interval must hold. Default: 0.5.")
    void confidence(String value) {
        given.put("confidence", value);
    }

    @Option(
            names = "--horizon",
            paramLabel = "N|TIME",
            description = "How far ahead waiting times are worked out. Default: 50 events, or 5 times a duration.")
    void horizon(String value) {
        given.put("horizon", value);
    }

    @Option(
            names = "--max-spread",
            paramLabel = "N|TIME",
            description = "Leaves out intervals whose end - start is more.")
    void maxSpread(String value) {
        given.put("max-spread", value);
    }
}
