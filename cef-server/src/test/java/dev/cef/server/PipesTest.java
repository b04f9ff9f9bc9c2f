package dev.cef.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Real processes on real pipes. Standard input stays open, so whatever waits for its end hangs. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PipesTest {
    @TempDir
    Path folder;

    private final List<Process> started = new ArrayList<>();
    private String pattern = "";

    @BeforeEach
    void writePattern() {
        pattern = Cef.write(folder, "p.yaml", "name: p\nkey: k\ntime: t\ndefine:\n  a: x > 0\npattern: a\n")
                .toString();
    }

    @AfterEach
    void stop() {
        started.forEach(Process::destroyForcibly);
    }

    private ProcessBuilder cef(String... arguments) {
        List<String> command = Cef.process();
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
        return builder;
    }

    private Process start(ProcessBuilder builder) throws IOException {
        Process process = builder.start();
        started.add(process);
        return process;
    }

    private static void send(Process process, String text) throws IOException {
        process.getOutputStream().write(text.getBytes(UTF_8));
        process.getOutputStream().flush();
    }

    private static String errors(Process process, int status) throws IOException, InterruptedException {
        String errors = new String(process.getErrorStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(errors).isEqualTo(status);
        return errors;
    }

    @Test
    void recordsComeOutAsEventsComeInUntilTheReaderLeaves() throws Exception {
        Process process = start(cef("detect", pattern, "-"));
        BufferedReader records = process.inputReader(UTF_8);
        send(process, "Report\nt;k;x\n1;first;1\n2;a key that comes in two parts;");
        assertThat(records.readLine()).contains("first");
        send(process, "1\n");
        assertThat(records.readLine()).contains("two parts");
        records.close();
        send(process, "3;a;1\n");
        assertThat(errors(process, 0)).isEmpty();
    }

    @Test
    void oneRowIsEnoughWithoutAHeader() throws Exception {
        Process process = start(cef("detect", pattern, "-", "--columns=t,k,x"));
        send(process, "1,first,1.234\n");
        assertThat(process.inputReader(UTF_8).readLine()).contains("first");
    }

    @Test
    void oneObjectIsEnoughInJson() throws Exception {
        Process process = start(cef("detect", pattern, "-"));
        send(process, "{\"t\":1,\"k\":\"first\",\"x\":1}\n");
        assertThat(process.inputReader(UTF_8).readLine()).contains("first");
    }

    @Test
    void anOpenStreamIsAskedForItsTimeFormat() throws Exception {
        Process process = start(cef("detect", pattern, "-"));
        send(process, "t,k,x\n03/04/17,a,1\n");
        assertThat(errors(process, 2)).contains("<stdin>:2", "--time-format");
    }

    @Test
    void aGeneratorStopsWhenItsReaderLeaves() throws Exception {
        Process process = start(cef("generate", "cards", "--events=2000000000", "--keys=2000"));
        assertThat(process.inputReader(UTF_8).readLine()).isNotEmpty();
        process.getInputStream().close();
        assertThat(errors(process, 0)).isEmpty();
    }

    @Test
    void aFullDiskIsAnError() throws Exception {
        Path full = Path.of("/dev/full");
        Cef.needs(Files.exists(full), "/dev/full");
        String events = Cef.write(folder, "e.csv", "t,k,x\n1,a,1\n2,,1\n").toString();
        assertThat(errors(start(cef("detect", pattern, events).redirectOutput(full.toFile())), 1))
                .contains("cannot write the records");
        assertThat(errors(start(cef("--help").redirectOutput(full.toFile())), 1))
                .contains("cannot write");
    }

    @Test
    void aFailureOnAPathThatSaysPipeIsAnError() throws Exception {
        // Looking far ahead in a pipe needs a temporary file.
        ProcessBuilder builder = cef("detect", pattern, "/dev/stdin");
        builder.command().add(1, "-Djava.io.tmpdir=" + folder.resolve("pipeline"));
        Cef.needs(Files.exists(Path.of("/dev/stdin")), "/dev/stdin");
        Process process = start(builder);
        try (var in = process.getOutputStream()) {
            in.write(("t,k,x\n" + "03/04/17,a,1\n".repeat(400_000)).getBytes(UTF_8));
        } catch (IOException e) {
            // The run failed before it had read everything.
        }
        assertThat(errors(process, 1)).contains("pipeline", "temporary file");
    }
}
