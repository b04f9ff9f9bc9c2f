package dev.cef.adapters.file.state;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.Objects;

/** What is said when the state cannot be used. */
final class StateFaults {
    private StateFaults() {}

    static InputException damaged(Path file, String cause) {
        return new InputException(shown(file) + ": " + cause
                + "; restore the state folder from a copy, or move "
                + shown(Objects.requireNonNull(file.getParent())) + " away to start without what it held");
    }

    static InputException missing(Path file) {
        return damaged(file, "this part of the state is missing");
    }

    static InputException otherVersion(Path file, int version) {
        return new InputException(shown(file) + ": the state has format version " + version
                + ", and this CEF reads version " + JournalHeader.VERSION
                + "; run the later CEF that wrote it, or name another folder with --state");
    }

    static UncheckedIOException failed(String action, Path path, IOException cause) {
        String reason =
                cause instanceof AccessDeniedException ? "permission denied" : String.valueOf(cause.getMessage());
        return new UncheckedIOException(
                "cannot " + action + " the state in " + shown(path) + ": " + Words.plain(reason), cause);
    }

    static String shown(Path path) {
        return Words.plain(path.toString());
    }
}
