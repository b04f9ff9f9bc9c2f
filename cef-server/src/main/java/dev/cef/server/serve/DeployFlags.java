package dev.cef.server.serve;

import dev.cef.adapters.file.events.ReadOptions;
import dev.cef.cli.option.AdaptOptions;
import dev.cef.domain.fault.Text;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.v1.DeployOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How a file is deployed: the flags that {@code cef serve --deploy} and {@code cef deploy} share. */
public final class DeployFlags {
    @Option(
            names = "--lateness",
            paramLabel = "DURATION",
            description = "How long a deployed file's events wait for stragglers, in their own time. Default: 0.")
    private @Nullable String lateness;

    @Option(
            names = "--max-jump",
            paramLabel = "DURATION",
            description = "An event that is further ahead waits for the next to confirm it. Default: 1d.")
    private @Nullable String maxJump;

    @Option(
            names = "--time-format",
            paramLabel = "FORMAT",
            description = "How to read times that clients send as text or numbers.")
    private String timeFormat = "";

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description =
                    "The zone of times that name none, and of hour() and weekday(). Default: a model's own, else UTC.")
    private String zone = "";

    @Option(names = "--events", description = "Each match lists the events that made it.")
    private boolean events;

    @Option(
            names = "--drop-episodes",
            description = "Lets a pattern that now matches differently drop its open episodes.")
    private boolean dropEpisodes;

    @Option(names = "--threshold", paramLabel = "P", description = "In place of a deployed model's own.")
    private @Nullable String threshold;

    @Mixin
    private final AdaptOptions adapt = new AdaptOptions();

    /** A wrong value is refused by its flag. */
    DeployOptions options() {
        ReadOptions.builder()
                .timeFormat(timeFormat.isEmpty() ? null : timeFormat)
                .zone(zone.isEmpty() ? null : zone);
        DeployOptions.Builder settings = DeployOptions.newBuilder()
                .setTimeFormat(timeFormat)
                .setZone(zone)
                .setEvents(events)
                .setDropEpisodes(dropEpisodes);
        if (adapt.on()) {
            settings.setAdapt(true).setHalfLife(adapt.halfLife());
        }
        if (lateness != null) {
            settings.setLatenessNanos(SettingValues.duration(Text.of(lateness, "--lateness")));
        }
        if (maxJump != null) {
            settings.setMaxJumpNanos(SettingValues.duration(Text.of(maxJump, "--max-jump")));
        }
        if (threshold != null) {
            settings.setThreshold(SettingValues.number(
                    Text.of(threshold, "--threshold"),
                    "the threshold",
                    value -> value >= 0 && value <= 1,
                    "from 0 to 1"));
        }
        return settings.build();
    }
}
