package dev.cef.adapters.file.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.port.Journal;
import dev.cef.domain.port.StateStore;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A server's state in a folder, which it holds alone. Files of other names there are left as they are. */
public final class FolderStore implements StateStore {
    private static final String FORMAT = "format";
    private static final String FORMAT_WORD = "cef-state ";
    private static final String JOURNALS = "journals";
    private static final String JOURNAL_NAME = "[a-z0-9_]*-[0-9a-f]{32}";
    private static final int READABLE_LETTERS = 48;

    private final Disk disk;
    private final Path journals;
    private final FolderLock lock;
    private final Map<String, FolderJournal> open = new ConcurrentHashMap<>();
    private volatile boolean closed;

    private FolderStore(Disk disk, Path journals, FolderLock lock) {
        this.disk = disk;
        this.journals = journals;
        this.lock = lock;
    }

    /** Creates the folder if need be. Refuses one that is in use, or of a later version. */
    public static FolderStore in(Path folder) {
        return in(folder, new Disk());
    }

    static FolderStore in(Path folder, Disk disk) {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new InputException(StateFaults.shown(folder) + ": this is a file; --state needs a folder");
        }
        try {
            create(folder.toAbsolutePath(), disk);
            FolderStore store = new FolderStore(disk, folder.resolve(JOURNALS), FolderLock.take(folder));
            try {
                store.prepare(folder);
            } catch (IOException | RuntimeException e) {
                store.close();
                throw e;
            }
            return store;
        } catch (AccessDeniedException e) {
            throw new InputException(
                    StateFaults.shown(folder)
                            + ": the state may not be written here; check the permissions, or name another folder with --state",
                    e);
        } catch (IOException e) {
            throw StateFaults.failed("keep", folder, e);
        }
    }

    @Override
    public List<String> names() {
        List<String> names = new ArrayList<>();
        try {
            for (Path folder : Disk.list(journals)) {
                if (folder.getFileName().toString().matches(JOURNAL_NAME)) {
                    String name = FolderJournal.header(folder).name();
                    if (!folder.equals(folderOf(name))) {
                        throw StateFaults.damaged(
                                folder.resolve("snapshot"),
                                "this snapshot belongs in " + StateFaults.shown(folderOf(name)));
                    }
                    names.add(name);
                }
            }
        } catch (IOException e) {
            throw StateFaults.failed("read", journals, e);
        }
        return names.stream().sorted().toList();
    }

    @Override
    public Journal open(String name) {
        requireFree(name);
        FolderJournal journal = new FolderJournal(disk, folderOf(name), name, self -> open.remove(name, self));
        if (open.putIfAbsent(name, journal) != null) {
            throw new IllegalStateException("the journal is open");
        }
        return journal;
    }

    @Override
    public void remove(String name) {
        requireFree(name);
        Path folder = folderOf(name);
        Path gone = folder.resolveSibling(folder.getFileName() + FolderJournal.DRAFT);
        try {
            disk.delete(gone);
            if (Files.exists(folder)) {
                disk.rename(folder, gone);
            }
            disk.syncFolder(journals);
            disk.delete(gone);
        } catch (IOException e) {
            throw StateFaults.failed("remove", folder, e);
        }
    }

    @Override
    public void close() {
        closed = true;
        List.copyOf(open.values()).forEach(FolderJournal::close);
        try {
            lock.close();
        } catch (IOException e) {
            throw StateFaults.failed("unlock", journals, e);
        }
    }

    private void requireFree(String name) {
        if (closed || open.containsKey(name)) {
            throw new IllegalStateException(closed ? "the store is closed" : "the journal is open");
        }
    }

    private static void create(Path folder, Disk disk) throws IOException {
        Path parent = folder.getParent();
        if (parent != null && !Files.isDirectory(folder)) {
            create(parent, disk);
            Files.createDirectories(folder);
            disk.syncFolder(parent);
        }
    }

    private void prepare(Path folder) throws IOException {
        Path format = folder.resolve(FORMAT);
        if (Files.exists(format)) {
            checkFormat(format);
            if (!Files.isDirectory(journals)) {
                throw StateFaults.missing(journals);
            }
        } else if (Files.isDirectory(journals) && !Disk.list(journals).isEmpty()) {
            throw StateFaults.missing(format);
        } else {
            begin(folder);
        }
        for (Path left : Disk.list(journals)) {
            if (left.getFileName().toString().matches(JOURNAL_NAME + "\\" + FolderJournal.DRAFT)) {
                disk.delete(left);
            }
        }
    }

    private void begin(Path folder) throws IOException {
        Files.createDirectories(journals);
        if (Files.getFileAttributeView(journals, PosixFileAttributeView.class) != null) {
            // The logs hold users' events.
            Files.setPosixFilePermissions(journals, PosixFilePermissions.fromString("rwx------"));
        }
        Path draft = folder.resolve(FORMAT + FolderJournal.DRAFT);
        try (RandomAccessFile file = new RandomAccessFile(draft.toFile(), "rw")) {
            byte[] text = (FORMAT_WORD + JournalHeader.VERSION + "\n").getBytes(UTF_8);
            file.setLength(0);
            disk.write(file, text, text.length);
            disk.sync(file);
        }
        disk.syncFolder(folder);
        disk.rename(draft, folder.resolve(FORMAT));
        disk.syncFolder(folder);
    }

    private static void checkFormat(Path file) throws IOException {
        String text;
        try (InputStream in = Files.newInputStream(file)) {
            text = new String(in.readNBytes(64), UTF_8).strip();
        }
        if (!text.matches(FORMAT_WORD + "[1-9][0-9]{0,8}")) {
            throw StateFaults.damaged(
                    file, "the state is damaged: this file should say '" + FORMAT_WORD + JournalHeader.VERSION + "'");
        }
        int version = Integer.parseInt(text.substring(FORMAT_WORD.length()));
        if (version != JournalHeader.VERSION) {
            throw StateFaults.otherVersion(file, version);
        }
    }

    /** The start is for people. The hash keeps names apart, whatever letters the file system holds to be equal. */
    private Path folderOf(String name) {
        String readable = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "_");
        ByteBuffer letters = ByteBuffer.allocate(2 * name.length());
        letters.asCharBuffer().put(name);
        try {
            byte[] hash = MessageDigest.getInstance("SHA-256").digest(letters.array());
            return journals.resolve(readable.substring(0, Math.min(readable.length(), READABLE_LETTERS)) + "-"
                    + HexFormat.of().formatHex(hash, 0, 16));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
