package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** The archive, unpacked under a path with spaces, and run from another folder through a link to a link. */
record Installation(Path folder, Path home, Path link) {
    static Installation in(Path folder) throws Exception {
        Path place = Files.createDirectories(folder.resolve("my programs"));
        Path home = place.resolve("cef-" + System.getProperty("cef.version"));
        Path links = Files.createDirectories(folder.resolve("my links"));
        Installation installation = new Installation(folder, home, links.resolve("cef"));
        installation
                .run(new ProcessBuilder("tar", "-xzf", System.getProperty("cef.archive"), "-C", place.toString()))
                .succeeds();
        Path relative = Files.createSymbolicLink(links.resolve("current"), links.relativize(home.resolve("bin/cef")));
        Files.createSymbolicLink(installation.link, relative);
        return installation;
    }

    Path cache() {
        return folder.resolve("my cache");
    }

    ProcessBuilder command(Path javaHome, Object... arguments) {
        ProcessBuilder command = new ProcessBuilder(Stream.concat(Stream.of(link), Arrays.stream(arguments))
                .map(String::valueOf)
                .toList());
        command.environment().keySet().removeIf(name -> name.contains("JAVA"));
        command.environment().put("JAVA_HOME", javaHome.toString());
        command.environment().put("XDG_CACHE_HOME", cache().toString());
        return command.directory(folder.toFile());
    }

    Cef run(Path javaHome, Object... arguments) throws Exception {
        return run(command(javaHome, arguments));
    }

    Cef run(ProcessBuilder command) throws Exception {
        Path out = folder.resolve("out");
        Path err = folder.resolve("err");
        Process process =
                command.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES))
                    .as("%s ends", command.command())
                    .isTrue();
            return new Cef(process.exitValue(), Files.readString(out), Files.readString(err));
        } finally {
            process.destroyForcibly();
        }
    }

    /** Every file, by its path from {@link #home}. */
    List<String> files() throws IOException {
        try (Stream<Path> files = Files.walk(home)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> home.relativize(file).toString())
                    .sorted()
                    .toList();
        }
    }
}
