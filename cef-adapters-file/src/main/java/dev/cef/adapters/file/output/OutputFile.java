package dev.cef.adapters.file.output;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;

/** A file that a command writes: checked before the work starts, and replaced in one step afterwards. */
public final class OutputFile {
    private OutputFile() {}

    /** Refuses a path that cannot be written, or is one of the command's other files. */
    public static void check(Path path, List<Path> others) {
        String name = Words.plain(path.toString());
        Path folder = path.toAbsolutePath().getParent();
        if (folder == null || Files.isDirectory(path)) {
            throw new InputException(name + ": this is a folder; name a file in it");
        }
        if (!Files.isDirectory(folder)) {
            throw new InputException(name + ": its folder does not exist; create it, or name another");
        }
        try {
            for (Path other : others) {
                if (Files.isRegularFile(path) && Files.exists(other) && Files.isSameFile(path, other)) {
                    throw new InputException(
                            name + ": this command needs that file, and would overwrite it; name another");
                }
            }
        } catch (IOException e) {
            throw failure(path, e);
        }
    }

    public static void write(Path path, byte[] content) {
        write(path, out -> {
            try {
                out.write(content);
            } catch (IOException e) {
                throw failure(path, e);
            }
        });
    }

    /** A reader sees the old content or the new, never a part; if this fails, the old stays. */
    public static void write(Path path, Consumer<OutputStream> content) {
        try {
            if (!Files.exists(path)) {
                replace(path, content);
            } else if (Files.isRegularFile(path)) {
                replace(path.toRealPath(), content);
            } else {
                // A device or a pipe, which renaming would destroy.
                try (OutputStream out = Files.newOutputStream(path)) {
                    content.accept(out);
                }
            }
        } catch (IOException e) {
            throw failure(path, e);
        }
    }

    private static void replace(Path target, Consumer<OutputStream> content) throws IOException {
        Path draft = target.resolveSibling(".cef-" + Long.toHexString(new SplittableRandom().nextLong()) + ".tmp");
        draft.toFile().deleteOnExit();
        try {
            try (FileChannel channel =
                    FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                if (Files.exists(target) && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
                    Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
                }
                content.accept(Channels.newOutputStream(channel));
                channel.force(true);
            }
            Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private static RuntimeException failure(Path path, IOException cause) {
        String name = Words.plain(path.toString());
        if (cause instanceof AccessDeniedException) {
            return new InputException(
                    name + ": may not be written; check its folder's permissions, or name another", cause);
        }
        return new UncheckedIOException(
                "cannot write " + name + ": " + cause.getMessage() + "; what was there is unchanged", cause);
    }
}
