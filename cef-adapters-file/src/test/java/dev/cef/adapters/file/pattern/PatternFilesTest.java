package dev.cef.adapters.file.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Source;
import dev.cef.domain.fault.Text;
import dev.cef.domain.port.Attachments;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PatternFilesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252"})
    void everyEncodingAndLineEndGivesTheSameText(String charset) throws IOException {
        String text = "name: caf\u00e9 \u20ac\npattern: a\n";
        for (String mark : charset.startsWith("UTF") ? List.of("", "\uFEFF") : List.of("")) {
            for (String end : List.of("\n", "\r\n", "\r")) {
                Path file = Files.write(folder.resolve("p.yaml"), (mark + text.replace("\n", end)).getBytes(charset));
                assertThat(PatternFiles.read(file, Limits.STANDARD)).isEqualTo(new Source(file.toString(), text));
            }
        }
    }

    @Test
    void whatIsNoTextFileIsRefusedByName() throws IOException {
        assertRefused(folder.resolve("none.yaml"), Limits.STANDARD, "does not exist");
        assertRefused(folder, Limits.STANDARD, "is a folder");
        assertRefused(
                Files.write(folder.resolve("p.zip"), new byte[] {'P', 'K', 3, 4, 20, 0, 0}), Limits.STANDARD, "binary");
    }

    @Test
    void aFileMayReachTheLimitButNotPassIt() throws IOException {
        Path file = Files.writeString(folder.resolve("p.yaml"), "pattern: a");
        assertThat(PatternFiles.read(file, Limits.STANDARD.with(Limit.PATTERN_BYTES, 10))
                        .text())
                .isEqualTo("pattern: a");
        assertRefused(file, Limits.STANDARD.with(Limit.PATTERN_BYTES, 9), "--max-pattern-bytes");
    }

    @Test
    void attachmentsLieBesideThePatternAndFailAtTheirName() throws IOException {
        Files.writeString(folder.resolve("ports.csv"), "\uFEFFBrest\r\n");
        Attachments files = PatternFiles.beside(folder.resolve("p.yaml"), Limits.STANDARD);
        assertThat(files.read(Text.of("ports.csv", "here"))).isEqualTo("Brest\n");
        assertThatThrownBy(() -> files.read(Text.of("none.csv", "here")))
                .hasMessageStartingWith("here: ")
                .hasMessageContaining("none.csv' does not exist");
        assertThatThrownBy(() -> files.read(Text.of("a\0b", "here"))).isInstanceOf(InputException.class);
    }

    private static void assertRefused(Path file, Limits limits, String words) {
        assertThatThrownBy(() -> PatternFiles.read(file, limits))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(file + ": ")
                .hasMessageContaining(words);
    }
}
