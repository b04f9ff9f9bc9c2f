package dev.cef.adapters.file.text;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * A file's text as bytes: unpacked, less its byte-order mark, and in UTF-8 if it was known to be in anything else.
 *
 * @param stream is read instead of the path, which then only names it
 * @param onPause makes this a live stream, and is called before each read that would block
 * @param span the only part of the text that counts
 */
public record TextFile(
        Path path,
        @Nullable Charset encoding,
        @Nullable InputStream stream,
        @Nullable Runnable onPause,
        JsonWrapper.@Nullable Span span) {
    public static final Path STANDARD_INPUT = Path.of("-");

    private static final int PACKED_LAYERS = 4;
    private static final int LONGEST_MARK = 4;

    public TextFile(Path path, @Nullable Charset encoding) {
        this(path, encoding, null, null);
    }

    public TextFile(Path path, @Nullable Charset encoding, @Nullable InputStream stream, @Nullable Runnable onPause) {
        this(path, encoding, stream, onPause, null);
    }

    /** The path as the user gave it, or standard input's name, which Windows would not take as a path. */
    public static String nameOf(Path path) {
        return path.equals(STANDARD_INPUT) ? "<stdin>" : path.toString();
    }

    /** Safe to show. */
    public String name() {
        return Words.plain(nameOf(path));
    }

    /** False for a pipe. On some systems, opening /dev/fd/3 again shares the position even of a plain file. */
    public boolean canBeReadAgain() {
        return stream == null
                && Files.isRegularFile(path)
                && !path.startsWith("/dev/fd")
                && !path.startsWith("/dev/stdin");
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

    InputStream open() throws IOException {
        if (stream != null) {
            return decoded(stream);
        }
        InputStream file = new FileInputStream(path.toFile());
        try {
            return span == null ? decoded(file) : span.alone(decoded(file));
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    InputException failure(IOException cause) {
        String what = cause instanceof EOFException || cause instanceof ZipException
                ? "the gzip file is cut off or damaged; fetch or pack it again"
                : "cannot be read: " + Words.plain(String.valueOf(cause.getMessage()));
        return new InputException(name() + ": " + what, cause);
    }

    private InputStream decoded(InputStream file) throws IOException {
        PushbackInputStream in = new Peekable(file);
        Signatures head = peek(in);
        for (int layer = 0; layer < PACKED_LAYERS && head.isGzip(); layer++) {
            in = new Peekable(WholeGzip.of(in));
            head = peek(in);
        }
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

    private Signatures peek(PushbackInputStream in) throws IOException {
        byte[] head = new byte[Signatures.LENGTH];
        int length = 0;
        boolean lineEnded = false;
        // A live stream is judged by what came with its first line.
        while (length < head.length && (onPause == null || !lineEnded || length < LONGEST_MARK)) {
            int count = in.read(head, length, head.length - length);
            if (count < 0) {
                break;
            }
            for (int end = length + count; length < end; length++) {
                lineEnded |= head[length] == '\n' || head[length] == '\r';
            }
        }
        in.unread(head, 0, length);
        return new Signatures(head, length);
    }

    /** Gives back what was peeked at without waiting for more. */
    private static final class Peekable extends PushbackInputStream {
        Peekable(InputStream in) {
            super(in, Signatures.LENGTH);
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int peeked = Signatures.LENGTH - pos;
            return super.read(into, offset, peeked > 0 ? Math.min(length, peeked) : length);
        }
    }
}
