package dev.cef.adapters.file.text;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Words;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A file's text as bytes: unpacked, less its byte-order mark, and in UTF-8 if it was known to be in anything else.
 *
 * @param entry the part of the zip archive at the path that is meant
 * @param stream is read instead of the path, which then only names it
 * @param onPause makes this a live stream, and is called before each read that would block
 * @param span the only part of the text that counts
 */
public record TextFile(
        Path path,
        ZipEntries.@Nullable Member entry,
        @Nullable Charset encoding,
        Limits limits,
        @Nullable InputStream stream,
        @Nullable Runnable onPause,
        JsonWrapper.@Nullable Span span) {
    public static final Path STANDARD_INPUT = Path.of("-");

    /** What a file holds once it is unpacked. A workbook is a zip archive too. */
    public enum Content {
        TEXT,
        PARQUET,
        ZIP
    }

    /**
     * What a file's start has shown.
     *
     * @param file to be used from now on, since it has what was taken from a pipe
     * @param inPlace whether the content lies at the path as it is
     */
    public record Glance(TextFile file, Content content, boolean inPlace) {}

    public static TextFile of(Path path, @Nullable Charset encoding, Limits limits) {
        return new TextFile(path, null, encoding, limits, null, null, null);
    }

    /** False for bytes that are packed, or are an archive or Parquet. */
    public static boolean isPlain(byte[] content) {
        Signatures head = new Signatures(content, Math.min(content.length, Signatures.LENGTH));
        return head.packing() == null && head.content() == Content.TEXT;
    }

    public TextFile from(InputStream other, @Nullable Runnable atPauses) {
        return new TextFile(path, entry, encoding, limits, other, atPauses, span);
    }

    public TextFile within(ZipEntries.Member member) {
        return new TextFile(path, member, encoding, limits, stream, onPause, span);
    }

    TextFile only(JsonWrapper.Span part) {
        return new TextFile(path, entry, encoding, limits, stream, onPause, part);
    }

    /** The path as the user gave it, or standard input's name, which Windows would not take as a path. */
    public String givenName() {
        return (path.equals(STANDARD_INPUT) ? "<stdin>" : path.toString()) + (entry == null ? "" : "/" + entry.name());
    }

    /** Safe to show. */
    public String name() {
        return Words.plain(givenName());
    }

    /** False for a pipe, and for standard input whatever it is. */
    public boolean isRegular() {
        return !path.equals(STANDARD_INPUT) && Files.isRegularFile(path);
    }

    /** False for a pipe. On some systems, opening /dev/fd/3 again shares the position even of a plain file. */
    public boolean canBeReadAgain() {
        return stream == null && isRegular() && !path.startsWith("/dev/fd") && !path.startsWith("/dev/stdin");
    }

    /** Refuses what cannot be opened, without opening it: that would use up a pipe. */
    public void check() {
        if (!Files.exists(path)) {
            throw new InputException(name() + ": no such file; check the path");
        } else if (Files.isDirectory(path)) {
            throw new InputException(name() + ": this is a folder; name the files in it");
        } else if (!Files.isReadable(path)) {
            throw new InputException(name() + ": no permission to read it");
        }
    }

    public Glance glance() {
        try {
            Unpacked start = unpacked();
            Content content = start.head().content();
            if (!canBeReadAgain()) {
                return new Glance(from(start.bytes(), onPause), content, false);
            }
            start.bytes().close();
            return new Glance(this, content, entry == null && !start.wasPacked());
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** The content as it is, whether it is text or not. */
    public InputStream bytes() throws IOException {
        return unpacked().bytes();
    }

    public InputException failure(IOException cause) {
        String said = Words.plain(String.valueOf(cause.getMessage()));
        return new InputException(
                name() + ": " + (cause instanceof Unpacked.Failure ? said : "cannot be read: " + said), cause);
    }

    InputStream open() throws IOException {
        Unpacked start = unpacked();
        try {
            return span == null ? decoded(start) : span.alone(decoded(start));
        } catch (IOException | RuntimeException e) {
            start.bytes().close();
            throw e;
        }
    }

    private Unpacked unpacked() throws IOException {
        InputStream in = stream != null
                ? stream
                : entry != null ? ZipEntries.open(path, entry) : new FileInputStream(path.toFile());
        try {
            return Unpacked.of(in, onPause != null, limits);
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    private InputStream decoded(Unpacked start) throws IOException {
        InputStream in = start.bytes();
        Signatures head = start.head();
        Charset charset = head.marked();
        if (charset != null) {
            in.readNBytes("\ufeff".getBytes(charset).length);
        } else {
            charset = encoding != null ? encoding : head.wide();
            String kind = head.binaryKind();
            if (kind != null) {
                throw new InputException(name() + ": this is not text but " + kind);
            } else if (charset == null && head.looksBinary()) {
                throw new InputException(
                        name() + ": this is a binary file, not text; export it as CSV, or name its --encoding");
            }
        }
        return charset == null || charset.equals(StandardCharsets.UTF_8) ? in : new Transcoder(in, charset);
    }
}
