package dev.cef.adapters.file.pattern;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Source;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.port.Attachments;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads pattern files, and the text files that they name, from disk. */
public final class PatternFiles {
    private PatternFiles() {}

    /** The source's name is the path as given. */
    public static Source read(Path file, Limits limits) {
        Text place = Text.of("", Words.plain(file.toString()));
        return new Source(file.toString(), text(file, "the pattern file", place, limits));
    }

    /** As if a file of that name held the bytes. */
    public static Source of(String name, byte[] bytes, Limits limits) {
        Text place = Text.of("", Words.plain(name));
        limits.check(Limit.PATTERN_BYTES, bytes.length, place, "check that this is the file you mean");
        return new Source(name, text(bytes, "the pattern", place));
    }

    /** Finds relative names in the pattern file's folder. Each file may be as large as a pattern file. */
    public static Attachments beside(Path patternFile, Limits limits) {
        return name -> {
            Path file;
            try {
                file = patternFile.resolveSibling(name.value());
            } catch (InvalidPathException e) {
                throw new InputException(
                        name.describe(0, Words.quote(name.value()) + " cannot be a file's name; correct it"), e);
            }
            return text(file, "the file '" + Words.plain(file.toString()) + "'", name, limits);
        };
    }

    private static String text(Path file, String what, Text place, Limits limits) {
        if (Files.isDirectory(file)) {
            throw place.error(what + " is a folder; name a file in it");
        }
        byte[] bytes;
        // Read up to the limit, and not by the file's size, which a pipe does not have.
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(limits.get(Limit.PATTERN_BYTES));
            if (in.read() >= 0) {
                throw limits.exceeded(Limit.PATTERN_BYTES, place, "check that this is the file you mean");
            }
        } catch (IOException e) {
            throw new InputException(place.describe(0, what + " " + explain(e)), e);
        }
        return text(bytes, what, place);
    }

    private static String text(byte[] bytes, String what, Text place) {
        String text = EditorText.text(bytes);
        if (text == null) {
            throw place.error(
                    what
                            + " is binary, or text in an unknown encoding; check that it is the file you mean, and save it as UTF-8");
        }
        return text;
    }

    private static String explain(IOException e) {
        if (e instanceof NoSuchFileException) {
            return "does not exist; check the path";
        }
        if (e instanceof AccessDeniedException) {
            return "may not be read; check its permissions";
        }
        return "cannot be read (" + Words.plain(String.valueOf(e.getMessage())) + "); check the path";
    }
}
