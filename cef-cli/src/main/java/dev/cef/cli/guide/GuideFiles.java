package dev.cef.cli.guide;

import dev.cef.adapters.file.output.OutputFile;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** The raw files from which the manual's guides start: a history, and the days after it as {@code new-}. They are the same each time. */
public final class GuideFiles {
    static final Instant START = Instant.parse("2024-03-01T00:00:00Z");

    private GuideFiles() {}

    /** Gives the files' names. It overwrites nothing. */
    public static List<String> write(String guide, Path folder) {
        Map<String, String> files = switch (guide) {
            case "machines" -> MachineFiles.make();
            case "tickets" -> TicketFiles.make();
            case "break-ins" -> LoginFiles.make();
            default ->
                throw new InputException(
                        "--guide: there is no guide " + Words.quote(guide) + "; choose machines, tickets or break-ins");
        };
        files.forEach((name, text) -> checkFree(folder.resolve(name), text));
        files.forEach((name, text) -> OutputFile.write(folder.resolve(name), text.getBytes(StandardCharsets.UTF_8)));
        return files.keySet().stream().sorted().toList();
    }

    private static void checkFree(Path file, String text) {
        try {
            if (Files.exists(file) && !Arrays.equals(Files.readAllBytes(file), text.getBytes(StandardCharsets.UTF_8))) {
                throw new InputException(Words.plain(file.toString())
                        + ": this file is in the way, and is left as it is; name another folder with -o");
            }
        } catch (IOException e) {
            throw new InputException(Words.plain(file.toString()) + ": cannot be read; name another folder with -o", e);
        }
    }
}
