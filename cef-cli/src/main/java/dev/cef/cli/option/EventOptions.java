package dev.cef.cli.option;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.events.ReadOptions;
import dev.cef.adapters.file.output.OutputFile;
import dev.cef.cli.console.Console;
import dev.cef.cli.wiring.FileLoader;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of every command that reads events. */
public final class EventOptions {
    /** The help for a command's EVENTS parameter. */
    public static final String FILES = "Event files, which are merged by time.";

    public static final String FILES_OR_INPUT = "Event files, which are merged by time; - is standard input.";

    @Option(
            names = "--columns",
            split = ",",
            paramLabel = "NAME",
            description = "The columns of a file that has no header.")
    private @Nullable List<String> columns;

    @Option(
            names = "--delimiter",
            paramLabel = "SIGN",
            description = "One character, or comma, semicolon, tab, pipe or space. Default: found from the file.")
    private @Nullable String delimiter;

    @Option(
            names = "--lines",
            paramLabel = "REGEX",
            description = "Reads a log: the named groups, such as (?<step>\\w+), are each line's fields.")
    private @Nullable String lines;

    @Option(
            names = "--year",
            paramLabel = "YEAR",
            description = "That of the first line of a system log that has none.")
    private @Nullable String year;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "A workbook's sheet, by name or number. Default: the first that has the pattern's fields.")
    private @Nullable String sheet;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "Such as windows-1251. Default: UTF-8, UTF-16 or Windows-1252, as found.")
    private @Nullable String encoding;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma, where the numbers do not show it.")
    private @Nullable String decimal;

    @Option(
            names = "--time-format",
            paramLabel = "FORMAT",
            description =
                    "day-first, month-first, epoch-seconds, epoch-millis, epoch-micros, epoch-nanos, excel, or a pattern such as 'dd/MM/yyyy HH:mm'.")
    private @Nullable String timeFormat;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description =
                    "The zone of times that name none, and of hour() and weekday(). Default: a model's own, else UTC.")
    private @Nullable String zone;

    @Option(names = "--sorted", description = "Promises that each file is in order of time, which spares the sort.")
    private boolean sorted;

    @Option(
            names = "--lateness",
            paramLabel = "DURATION",
            description = "How long standard input (-) waits for stragglers, in the events' own time. Default: 0.")
    private @Nullable String lateness;

    @Option(
            names = "--max-jump",
            paramLabel = "DURATION",
            description =
                    "An event of standard input that is further ahead waits for the next to confirm it. Default: 1d.")
    private @Nullable String maxJump;

    @Option(names = "--strict", description = "Stops at the first bad row instead of setting it aside.")
    private boolean strict;

    @Option(
            names = "--rejects",
            paramLabel = "FILE",
            description = "Keeps every row that was set aside, as JSON Lines.")
    private @Nullable Path rejects;

    @Option(names = "--end-episodes", description = "Ends every open episode at the end of the input.")
    private boolean endEpisodes;

    @Mixin
    private final SetupOptions setup = new SetupOptions();

    public SetupOptions setup() {
        return setup;
    }

    /** With the plugins, the limits and the zone of these flags. */
    public FileLoader files() {
        return setup.files().inZone(zone);
    }

    public @Nullable String zone() {
        return zone;
    }

    public boolean endsEpisodes() {
        return endEpisodes;
    }

    /** {@code others} are the command's other files, which {@code --rejects} must not overwrite. */
    public EventFiles open(Console console, List<Path> files, List<Path> others) {
        if (rejects != null) {
            OutputFile.check(rejects, others);
        }
        return new EventFiles(
                files,
                ReadOptions.builder()
                        .columns(columns)
                        .delimiter(delimiter)
                        .lines(lines)
                        .year(year)
                        .sheet(sheet)
                        .plugins(setup.files().catalog())
                        .encoding(encoding)
                        .decimal(decimal)
                        .timeFormat(timeFormat)
                        .zone(zone)
                        .sorted(sorted)
                        .lateness(lateness)
                        .maxJump(maxJump)
                        .standardInput(console.in())
                        .listener(new ReadProgress(console))
                        .strict(strict)
                        .rejects(rejects)
                        .endEpisodes(endEpisodes)
                        .limits(setup.limits())
                        .build());
    }
}
