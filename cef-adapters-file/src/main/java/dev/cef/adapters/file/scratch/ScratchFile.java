package dev.cef.adapters.file.scratch;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.UUID;

/**
 * A file that only grows. It is opened with DELETE_ON_CLOSE, which on Unix removes its name at once and on Windows
 * leaves the removal to the system, so not even a killed process leaves it behind.
 */
public final class ScratchFile implements AutoCloseable {

    private final FileChannel channel;
    private long size;

    public ScratchFile() {
        Path folder = folder();
        Path path = folder.resolve("cef-" + UUID.randomUUID() + ".tmp");
        var options = Set.of(CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
        try {
            channel = folder.getFileSystem().supportedFileAttributeViews().contains("posix")
                    ? FileChannel.open(
                            path,
                            options,
                            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")))
                    : FileChannel.open(path, options);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** An empty file with a name, for libraries that need one. The caller deletes it; only a killed process leaves it behind. */
    public static Path named() {
        try {
            Path path = Files.createTempFile(folder(), "cef-", ".tmp");
            path.toFile().deleteOnExit();
            return path;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public long size() {
        return size;
    }

    public void append(ByteBuffer bytes) {
        try {
            while (bytes.hasRemaining()) {
                size += channel.write(bytes, size);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Fills what remains of the buffer. */
    public void read(ByteBuffer bytes, long position) {
        try {
            int first = bytes.position();
            while (bytes.hasRemaining()) {
                if (channel.read(bytes, position + bytes.position() - first) < 0) {
                    throw new EOFException();
                }
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static UncheckedIOException failure(IOException cause) {
        return new UncheckedIOException(
                "cannot keep a temporary file in " + folder() + " (" + cause + "); set TMPDIR to a folder with room",
                cause);
    }

    /** Java on Linux ignores TMPDIR, which is what users set. */
    private static Path folder() {
        String property = System.getProperty("java.io.tmpdir");
        String variable = System.getenv("TMPDIR");
        return Path.of(property.equals("/tmp") && variable != null && !variable.isEmpty() ? variable : property);
    }
}
