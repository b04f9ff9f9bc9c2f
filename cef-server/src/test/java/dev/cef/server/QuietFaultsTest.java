package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Inputs that could give a wrong result with no word, or take quadratic time. */
@Timeout(60)
class QuietFaultsTest {
    private static final String PATTERN = "key: k\ntime: t\ngap: 30m\ndefine: {up: x > 0}\npattern: up up\n";

    @TempDir
    Path folder;

    @Test
    void oneEventTwoHoursAheadLosesNoMatchOnStandardInput() {
        List<String> rows = IntStream.range(0, 3000)
                .mapToObj(row -> "k" + row % 5 + "," + (1_700_000_000 + row) + ",1")
                .collect(Collectors.toCollection(ArrayList::new));
        rows.add(11, "wrong,1700007200,1");

        assertThat(Cef.withInput("k,t,x\n" + String.join("\n", rows) + "\n", "detect", pattern(), "-")
                        .records())
                .hasSize(2995);
    }

    @Test
    void damageAfterAGzipMemberIsRefusedAndPaddingIsNot() throws IOException {
        byte[] first = gzip("k,t,x\na,1,1\n");
        byte[] second = gzip("a,2,1\n");
        assertThat(Cef.run("detect", pattern(), joined(first, second, new byte[512]))
                        .records())
                .hasSize(1);

        Cef.run("detect", pattern(), joined(first, Arrays.copyOf(second, 5))).isRefusedWith("gzip", "damaged");
        second[0]++;
        Cef.run("detect", pattern(), joined(first, second)).isRefusedWith("gzip", "damaged");
    }

    @Test
    void aCellOfAccentsIsStillOneKey() {
        String key = "a" + "\u0301\u0316".repeat(40_000);

        assertThat(Cef.run("detect", pattern(), Cef.write(folder, "e.csv", "k,t,x\n" + key + ",1,1\n" + key + ",2,1\n"))
                        .records())
                .hasSize(1);
    }

    @Test
    void aKeyThatEqualsAColumnsNameIsNoHeaderInAWideFile() {
        String header = IntStream.range(0, 5000)
                .mapToObj(column -> ",c" + column)
                .collect(Collectors.joining("", "k,t,x", "\n"));
        String rows = IntStream.range(1, 201)
                .mapToObj(row -> "c7," + row + ",1" + ",10".repeat(5000) + "\n")
                .collect(Collectors.joining());

        assertThat(Cef.run("detect", pattern(), Cef.write(folder, "e.csv", header + rows))
                        .records())
                .hasSize(199);
    }

    private Path pattern() {
        return Cef.write(folder, "p.yaml", PATTERN);
    }

    private Path joined(byte[]... pieces) throws IOException {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Stream.of(pieces).forEach(all::writeBytes);
        return Files.write(folder.resolve("e.csv.gz"), all.toByteArray());
    }

    private static byte[] gzip(String text) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (var out = new java.util.zip.GZIPOutputStream(packed)) {
            out.write(text.getBytes(StandardCharsets.UTF_8));
        }
        return packed.toByteArray();
    }
}
