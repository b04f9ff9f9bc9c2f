package dev.cef.adapters.file.state;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.port.Journal;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderStoreTest {
    private static final List<String> ENTRIES = List.of("one", "", "three\0\0", "four");

    @TempDir
    Path root;

    @Test
    void whatWasSyncedComesBackInOrderWhateverItsSize() {
        Random random = new Random(1);
        List<String> expected = new ArrayList<>();
        for (int run = 0; run < 6; run++) {
            try (FolderStore store = FolderStore.in(root.resolve("a/b"));
                    Journal journal = store.open("j")) {
                assertThat(contents(journal)).isEqualTo(expected);
                if (run % 3 == 0) {
                    expected = new ArrayList<>(List.of("p".repeat(70_000 + run), "", "q"));
                    snapshot(journal, expected.toArray(String[]::new));
                    assertThat(journal.logBytes()).isZero();
                    assertThat(journal.snapshotBytes()).isBetween(70_000L, 70_200L);
                }
                for (int size = 65_515; size < 65_540; size++) {
                    for (String entry : List.of("x".repeat(size), "y".repeat(random.nextInt(40_000)))) {
                        journal.append(entry.getBytes(UTF_8));
                        expected.add("+" + entry);
                    }
                }
                journal.sync();
            }
        }
    }

    @Test
    void aLogCutOrZeroedFromAnyByteKeepsItsWholeEntriesAndGoesOn() throws IOException {
        List<Long> ends = fill(root);
        Path log = file(root, "log-1");
        byte[] whole = Files.readAllBytes(log);
        long start = whole.length - ends.get(ends.size() - 1);
        for (int cut = 0; cut <= whole.length; cut++) {
            for (int zeros : new int[] {0, 3, 9000}) {
                Files.write(log, Arrays.copyOf(Arrays.copyOf(whole, cut), cut + zeros));
                if (cut < start) {
                    assertRefused(root, "log-1", "cut short");
                    continue;
                }
                List<String> expected = new ArrayList<>(List.of("old"));
                for (int at = 0; at < ends.size() && start + ends.get(at) <= cut; at++) {
                    expected.add("+" + ENTRIES.get(at));
                }
                try (FolderStore store = FolderStore.in(root, new Steps(() -> {}));
                        Journal journal = store.open("j")) {
                    assertThat(contents(journal)).isEqualTo(expected);
                    journal.append("z".getBytes(UTF_8));
                    journal.sync();
                }
                expected.add("+z");
                assertThat(contents(root)).isEqualTo(expected);
            }
        }
    }

    @Test
    void anyFlippedBitIsRefusedAndTheFileIsLeftAsItIs() throws IOException {
        fill(root);
        for (String name : List.of("snapshot", "log-1")) {
            Path file = file(root, name);
            byte[] whole = Files.readAllBytes(file);
            for (int bit = 0; bit < 8 * whole.length; bit++) {
                byte[] damaged = whole.clone();
                damaged[bit / 8] ^= (byte) (1 << (bit % 8));
                Files.write(file, damaged);
                assertRefused(root, name, "damaged at byte", "restore");
                assertThat(Files.readAllBytes(file)).isEqualTo(damaged);
            }
            Files.write(file, whole);
        }
    }

    @Test
    void aSnapshotCutAtAnyByteIsRefused() throws IOException {
        fill(root);
        Path file = file(root, "snapshot");
        byte[] whole = Files.readAllBytes(file);
        for (int cut = 0; cut < whole.length; cut++) {
            Files.write(file, Arrays.copyOf(whole, cut));
            assertRefused(root, "snapshot", "cut short");
        }
    }

    @Test
    void aMissingFileIsRefused() throws IOException {
        fill(root);
        for (String name : List.of("snapshot", "log-1", "format", "journals")) {
            Path file = file(root, name);
            Files.move(file, root.resolve("aside"));
            assertRefused(root, name, "missing");
            Files.move(root.resolve("aside"), file);
        }
        assertThat(contents(root)).hasSize(5);
    }

    @Test
    void aLaterVersionIsRefused() throws IOException {
        fill(root);
        byte[] header = new JournalHeader(1, "j").bytes(JournalHeader.SNAPSHOT);
        header[7] = 3;
        try (FrameWriter writer = new FrameWriter(new Disk(), file(root, "snapshot"), 0)) {
            writer.add(header, Frame.MORE);
            writer.sync();
        }
        assertRefused(root, "snapshot", "version 3");
        Files.writeString(root.resolve("format"), "cef-state 2\n");
        assertRefused(root, "format", "version 2");
    }

    @Test
    void aSecondStoreIsRefusedUntilTheFirstCloses() {
        FolderStore first = FolderStore.in(root);
        assertRefused(root.resolve("."), "another server");
        first.close();
        assertThat(contents(root)).isEmpty();
    }

    @Test
    void namesOfAnyTextStayApartAndInsideTheFolder() throws IOException {
        List<String> names = List.of(
                "",
                ".",
                "..",
                "../x",
                "a/b",
                "a_b",
                "A/B",
                "CON",
                "\0",
                "é",
                "e\u0301",
                "\ud800",
                "\ud801",
                "x".repeat(5000),
                "x".repeat(5001));
        try (FolderStore store = FolderStore.in(root)) {
            for (String name : names) {
                try (Journal journal = store.open(name)) {
                    assertThat(store.names()).doesNotContain(name);
                    snapshot(journal, "part");
                }
            }
            assertThat(store.names()).containsExactlyInAnyOrderElementsOf(names);
            assertThat(Disk.list(root.resolve("journals")))
                    .hasSameSizeAs(names)
                    .allMatch(path -> path.getFileName().toString().matches("[a-z0-9_-]{33,81}"));
            names.forEach(store::remove);
            assertThat(root.resolve("journals")).isEmptyDirectory();
        }
    }

    @Test
    void aCrashBeforeAnyStepLeavesTheStateBeforeOrAfterTheChange() throws IOException {
        Path live = root.resolve("live");
        List<Path> copies = new ArrayList<>();
        Steps disk = new Steps(() -> copies.add(copy(live, root.resolve("copy" + copies.size()))));
        try (FolderStore store = FolderStore.in(live, disk)) {
            try (Journal journal = store.open("j")) {
                snapshot(journal, "old");
                journal.append("entry".getBytes(UTF_8));
                journal.sync();
                snapshot(journal, "new");
            }
            store.remove("j");
        }
        List<List<String>> states = new ArrayList<>();
        for (Path copy : copies) {
            List<String> state = contents(copy);
            if (states.isEmpty() || !states.get(states.size() - 1).equals(state)) {
                states.add(state);
            }
            try (Stream<Path> files = Files.walk(copy.resolve("journals"))) {
                assertThat(files.filter(Files::isRegularFile)).hasSize(state.isEmpty() ? 0 : 3);
            }
        }
        assertThat(states)
                .containsExactly(List.of(), List.of("old"), List.of("old", "+entry"), List.of("new"), List.of());
    }

    @Test
    void aSnapshotIsOnTheDiskBeforeItsRenameAndTheRenameBeforeTheOldLogGoes() {
        fill(root);
        Steps disk = new Steps(() -> {});
        try (FolderStore store = FolderStore.in(root, disk);
                Journal journal = store.open("j")) {
            contents(journal);
            disk.taken.clear();
            journal.append(new byte[100]);
            assertThat(disk.taken).isEmpty();
            snapshot(journal, "new");
            assertThat(disk.taken)
                    .startsWith("write", "sync", "write", "sync", "syncFolder", "rename", "syncFolder", "delete");
        }
    }

    @Test
    void aSyncInTwoStepsCoversWhatCameBeforeItAndItsFailureIsNotUndoneByASecondTry() {
        fill(root);
        AtomicInteger left = new AtomicInteger(-1);
        Steps disk = new Steps(() -> {
            if (left.decrementAndGet() == 0) {
                throw new IOException("Input/output error");
            }
        });
        try (FolderStore store = FolderStore.in(root, disk);
                Journal journal = store.open("j")) {
            List<String> expected = contents(journal);
            journal.append("kept".getBytes(UTF_8));
            Runnable first = journal.beginSync();
            journal.append("lost".getBytes(UTF_8));
            first.run();
            expected.add("+kept");

            Runnable second = journal.beginSync();
            left.set(1);
            assertThatThrownBy(second::run).hasMessageContaining("Input/output error");

            assertThat(contents(journal)).isEqualTo(expected);
        }
    }

    @Test
    void aFailureAtAnyStepLosesNothingThatWasSyncedAndTheJournalGoesOn() {
        int failures = 0;
        for (int step = 1; step <= 12; step++) {
            Path folder = root.resolve("s" + step);
            fill(folder);
            AtomicInteger left = new AtomicInteger(-1);
            Steps disk = new Steps(() -> {
                if (left.decrementAndGet() == 0) {
                    throw new IOException("No space left on device");
                }
            });
            List<String> expected;
            try (FolderStore store = FolderStore.in(folder, disk);
                    Journal journal = store.open("j")) {
                expected = contents(journal);
                left.set(step);
                try {
                    journal.append("more".getBytes(UTF_8));
                    journal.sync();
                    expected.add("+more");
                    snapshot(journal, "new");
                } catch (UncheckedIOException e) {
                    assertThat(e).hasMessageContaining("No space left");
                    failures++;
                }
                left.set(-1);
                if (disk.renamed) {
                    expected = new ArrayList<>(List.of("new"));
                }
                assertThat(contents(journal)).isEqualTo(expected);
                journal.append("after".getBytes(UTF_8));
                journal.sync();
            }
            expected.add("+after");
            assertThat(contents(folder)).isEqualTo(expected);
        }
        assertThat(failures).isEqualTo(9);
    }

    /** Gives the log's size after each entry. */
    private static List<Long> fill(Path folder) {
        List<Long> ends = new ArrayList<>();
        try (FolderStore store = FolderStore.in(folder);
                Journal journal = store.open("j")) {
            snapshot(journal, "old");
            for (String entry : ENTRIES) {
                journal.append(entry.getBytes(UTF_8));
                ends.add(journal.logBytes());
            }
            journal.sync();
        }
        return ends;
    }

    private static void snapshot(Journal journal, String... parts) {
        journal.snapshot(out -> Stream.of(parts).forEach(part -> out.accept(part.getBytes(UTF_8))));
    }

    private static List<String> contents(Journal journal) {
        List<String> all = new ArrayList<>();
        journal.recover(part -> all.add(new String(part, UTF_8)), entry -> all.add("+" + new String(entry, UTF_8)));
        return all;
    }

    private static List<String> contents(Path folder) {
        try (FolderStore store = FolderStore.in(folder, new Steps(() -> {}))) {
            return store.names().isEmpty() ? List.of() : contents(store.open("j"));
        }
    }

    private static void assertRefused(Path folder, String... words) {
        assertThatThrownBy(() -> contents(folder))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(words);
    }

    private static Path file(Path folder, String name) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.endsWith(name)).findFirst().orElseThrow();
        }
    }

    private static Path copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.toList()) {
                Files.copy(file, to.resolve(from.relativize(file)));
            }
        }
        return to;
    }

    private interface Action {
        void run() throws IOException;
    }

    /** Acts before each step, and in the middle of each write. It only notes syncs, which keeps the tests quick. */
    private static final class Steps extends Disk {
        final List<String> taken = new ArrayList<>();
        boolean renamed;
        private final Action action;

        Steps(Action action) {
            this.action = action;
        }

        @Override
        void write(RandomAccessFile file, byte[] bytes, int length) throws IOException {
            file.write(bytes, 0, length / 2);
            step("write");
            file.write(bytes, length / 2, length - length / 2);
        }

        @Override
        void sync(RandomAccessFile file) throws IOException {
            step("sync");
        }

        @Override
        void syncFolder(Path folder) throws IOException {
            step("syncFolder");
        }

        @Override
        void rename(Path from, Path to) throws IOException {
            step("rename");
            super.rename(from, to);
            renamed = true;
        }

        @Override
        void delete(Path path) throws IOException {
            step("delete");
            super.delete(path);
        }

        private void step(String name) throws IOException {
            taken.add(name);
            action.run();
        }
    }
}
