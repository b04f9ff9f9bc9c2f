package dev.cef.flink.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LastRunTest {
    private static final String JOB = "0123456789abcdef0123456789abcdef";

    @Test
    void aNoteOfVersionOneLeadsToTheNewestWholeCheckpointOfTheSameWork(@TempDir Path folder) throws IOException {
        Files.writeString(
                Files.createDirectory(folder.resolve("cef-jobs")).resolve("my+cards.txt"),
                "cef-last-run 1\n" + JOB + "\nsome work\n");
        for (String file : List.of("chk-9/_metadata", "chk-10/_metadata", "chk-11/unfinished")) {
            Files.createDirectories(folder.resolve(JOB).resolve(file).getParent());
            Files.createFile(folder.resolve(JOB).resolve(file));
        }

        assertThat(new LastRun(folder.toString(), "my cards", "some work")
                        .checkpoint()
                        .orElseThrow())
                .endsWith(JOB + "/chk-10");
        assertThat(new LastRun(folder.toString(), "my cards", "other work").checkpoint())
                .isEmpty();
    }
}
