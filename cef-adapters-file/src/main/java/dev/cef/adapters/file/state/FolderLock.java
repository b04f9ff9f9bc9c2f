package dev.cef.adapters.file.state;

import dev.cef.domain.fault.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Keeps a second server out of a folder. The system lets go of it when the process ends, however it ends. */
final class FolderLock implements Closeable {
    /** Closing any channel on a file frees the process's lock on it, so one that is held must not be opened again. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;

    private FolderLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    static FolderLock take(Path folder) throws IOException {
        Path file = folder.toRealPath().resolve("lock");
        if (HELD.add(file)) {
            FileChannel channel = null;
            boolean taken = false;
            try {
                channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                taken = channel.tryLock() != null;
                if (taken) {
                    return new FolderLock(file, channel);
                }
            } finally {
                if (!taken) {
                    release(file, channel);
                }
            }
        }
        throw new InputException(
                StateFaults.shown(folder)
                        + ": another server is using this state folder, and holds its lock; stop that one, or name another folder with --state");
    }

    @Override
    public void close() throws IOException {
        if (channel.isOpen()) {
            release(file, channel);
        }
    }

    private static void release(Path file, @Nullable FileChannel channel) throws IOException {
        try {
            if (channel != null) {
                channel.close();
            }
        } finally {
            HELD.remove(file);
        }
    }
}
