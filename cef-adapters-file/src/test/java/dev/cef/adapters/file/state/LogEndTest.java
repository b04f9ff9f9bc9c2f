package dev.cef.adapters.file.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cef.domain.port.Journal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What recovery says of a log whose end is not as it was written. */
class LogEndTest {
    private static final int ENTRY_BYTES = 10_000;

    @TempDir
    Path folder;

    @Test
    void zerosInPlaceOfAnsweredEntriesAreReportedAsALoss() throws IOException {
        Path log = write(20, 0);
        zero(log, Files.size(log) - 100_000, 100_000);

        assertThat(recover(10)).contains("events that were answered are lost");
        assertThat(recover(10)).isNull();
    }

    @Test
    void aHoleInAnEntryThatWasNeverAnsweredIsDropped() throws IOException {
        Path log = write(3, 1);
        zero(log, Files.size(log) - 6000, 4096);

        assertThat(recover(3)).contains("10,013 bytes", "before it was answered");
    }

    @Test
    void aHoleInAnAnsweredEntryIsRefused() throws IOException {
        Path log = write(4, 0);
        zero(log, Files.size(log) - 6000, 4096);

        assertThatThrownBy(() -> recover(3)).hasMessageContaining("the state is damaged");
    }

    /** The unanswered entries reach the disk, but the process dies before it knows. */
    private Path write(int answered, int unanswered) throws IOException {
        byte[] entry = new byte[ENTRY_BYTES];
        Arrays.fill(entry, (byte) 7);
        try (FolderStore store = FolderStore.in(folder)) {
            Journal journal = store.open("j");
            journal.snapshot(parts -> parts.accept(entry));
            IntStream.range(0, answered).forEach(count -> journal.append(entry));
            journal.sync();
            Path place = Disk.list(folder.resolve("journals")).get(0);
            byte[] mark = Files.readAllBytes(place.resolve("synced"));
            IntStream.range(0, unanswered).forEach(count -> journal.append(entry));
            journal.sync();
            Files.write(place.resolve("synced"), mark);
            return place.resolve("log-1");
        }
    }

    private String recover(int expectedEntries) {
        try (FolderStore store = FolderStore.in(folder)) {
            List<byte[]> entries = new ArrayList<>();
            Journal journal = store.open("j");
            journal.recover(part -> {}, entries::add);
            assertThat(entries).hasSize(expectedEntries);
            return journal.dropped();
        }
    }

    private static void zero(Path file, long from, int length) throws IOException {
        byte[] bytes = Files.readAllBytes(file);
        Arrays.fill(bytes, (int) from, (int) from + length, (byte) 0);
        Files.write(file, bytes);
    }
}
