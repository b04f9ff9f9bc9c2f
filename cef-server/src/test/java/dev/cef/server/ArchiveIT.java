package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The archive that the build has just made, as a user meets it. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
    private static final Path JAVA = Path.of(System.getProperty("java.home"));
    private static final Pattern LISTENING = Pattern.compile("listening on (\\S+:\\d+)\\D");
    private static final String JAVAS_WARNINGS = "(?s).*(WARNING|\\[warning|\\[error|VM warning).*";

    private static Installation cef;

    @BeforeAll
    static void unpack(@TempDir Path folder) throws Exception {
        cef = Installation.in(folder);
    }

    /** This one, and the newest beside it if that is newer. */
    static List<Path> javas() throws IOException {
        Path newest = JAVA;
        try (Stream<Path> homes = Files.list(JAVA.getParent())) {
            for (Path home : homes.toList()) {
                newest = release(home) > release(newest) ? home : newest;
            }
        }
        return Stream.of(JAVA, newest).distinct().toList();
    }

    @ParameterizedTest
    @MethodSource("javas")
    void findsTheArrivalsAndServesThemWithoutAWarning(Path java, @TempDir Path folder) throws Exception {
        Path pattern = Cef.shared("patterns/new-york-arrival.yaml");
        Path events = Cef.shared("data/ais/new-york-day.csv");
        List<String> unpacked = cef.files();

        Cef detected = cef.run(java, "detect", pattern, events);
        assertThat(detected.records("match")).hasSize(87);
        assertThat(detected.err()).doesNotMatch(JAVAS_WARNINGS);

        Path log = folder.resolve("log");
        Process server = cef.command(java, "serve", "--port=0", "--state", folder.resolve("state"), "--deploy", pattern)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            Cef sent = cef.run(java, "send", "new-york-arrival", events, "--to", await(LISTENING, server, log));
            assertThat(sent.records()).isEqualTo(detected.records());
            assertThat(sent.err()).doesNotMatch(JAVAS_WARNINGS);
        } finally {
            server.destroyForcibly().waitFor();
        }
        assertThat(Files.readString(log)).doesNotMatch(JAVAS_WARNINGS);
        assertThat(cef.files()).isEqualTo(unpacked);
    }

    @ParameterizedTest
    @MethodSource("javas")
    void loadsItsOwnPluginsBesideThoseOfTheFlagFromSharedClasses(Path java, @TempDir Path folder) throws Exception {
        Path plugins = PluginJar.of("installed", "").writeTo(cef.home().resolve("plugins"), "installed.jar");
        try {
            Path more = PluginJar.of("flagged", "").writeTo(folder, "flagged.jar");
            ProcessBuilder command = cef.command(java, "plugins", "--plugins", more);
            // Java then fails if it cannot use the archive of classes.
            command.environment().put("CEF_JAVA_OPTS", "-Xshare:on");
            Cef listed = cef.run(command).succeeds();

            assertThat(listed.out()).contains("installed.jar", "flagged.jar", "InsidePort");
            assertThat(listed.err()).isEmpty();
            assertThat(cef.cache().resolve("cef"))
                    .isDirectoryContaining(file ->
                            file.toString().endsWith(".jsa") && file.toFile().length() > 0);
        } finally {
            Files.delete(plugins.resolve("installed.jar"));
        }
    }

    @Test
    void theLiveDemoPrintsAPageThatRanksItsShips(@TempDir Path folder) throws Exception {
        Path log = folder.resolve("log");
        Process demo = cef.command(JAVA, "demo", "--live", "-o", folder)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            String page = await(Pattern.compile("Open the page:\\s+(\\S+)\\s"), demo, log);
            assertThat(get(page)).contains("<title>");
            assertThat(Cef.JSON
                            .readTree(get(page + "v1/namespaces/ships/deployments/ship-arrival/keys"))
                            .get("keys"))
                    .isNotEmpty();
        } finally {
            demo.destroyForcibly().waitFor();
        }
    }

    /** Each guide's lines, as they stand but for the ports. */
    @ParameterizedTest
    @ValueSource(strings = {"machines", "tickets", "break-ins"})
    @EnabledIfSystemProperty(named = "cef.requireAll", matches = "true", disabledReason = "slow; .ci/run has it")
    void runsAGuideFromRawFilesToALiveAlert(String guide, @TempDir Path folder) throws Exception {
        Page page = Page.read(cef.home().resolve("docs/guide-" + guide + ".md"));
        for (String yaml : page.blocks("yaml")) {
            Cef.write(folder, yaml.substring(2, yaml.indexOf('\n')), yaml);
        }
        Process server = null;
        String address = "";
        Cef last = null;
        try {
            for (String line : page.commands()) {
                String call = line.substring("cef ".length())
                        .replace("127.0.0.1:7070", address)
                        .replaceAll("port \\d+", "port 0");
                ProcessBuilder command =
                        cef.command(JAVA, (Object[]) call.split(" ")).directory(folder.toFile());
                if (call.startsWith("serve")) {
                    server = command.redirectErrorStream(true)
                            .redirectOutput(folder.resolve("log").toFile())
                            .start();
                    address = await(LISTENING, server, folder.resolve("log"));
                } else {
                    last = cef.run(command).succeeds();
                }
            }
        } finally {
            if (server != null) {
                server.destroyForcibly().waitFor();
            }
        }
        assertThat(last.records()).anyMatch(record -> record.path("positive").asBoolean());
    }

    @Test
    void runsWithNowhereToKeepACache() throws Exception {
        ProcessBuilder command = cef.command(JAVA, "--version");
        command.environment().put("XDG_CACHE_HOME", "/dev/null");

        assertThat(cef.run(command)).isEqualTo(new Cef(0, "cef " + System.getProperty("cef.version") + "\n", ""));
    }

    @Test
    void saysHowToGetFlink() throws Exception {
        assertThat(cef.files()).noneMatch(file -> file.matches(".*flink.*\\.jar"));
        cef.run(JAVA, "flink", "forecast", "a.model").isRefusedWith("./cef flink forecast a.model", "checkout");
    }

    @Test
    void holdsWhatTheManualSays() throws IOException {
        assertThat(cef.files())
                .contains("README.md", "docs/install.md", "plugins/README.md", "proto/cef/v1/cef.proto")
                .contains("examples/rising-amounts.yaml", "licenses/Apache-2.0.txt", "licenses/uplot/LICENSE")
                .contains("licenses/grpc/NOTICE.txt")
                .noneMatch(file -> file.contains("/target/") || file.contains("node_modules"));
        assertThat(Files.readString(cef.home().resolve("bin/cef.cmd")).split("(?<=\n)"))
                .allMatch(line -> line.endsWith("\r\n"));
    }

    @Test
    void everyLibraryIsListedWithItsVersionAndHasItsLicencesText() throws IOException {
        Path licences = cef.home().resolve("licenses");
        Matcher entry = Pattern.compile("(?m)^ +(\\(.*) \\([\\w.-]+:([\\w.-]+):(\\S+) - ")
                .matcher(Files.readString(licences.resolve("THIRD-PARTY.txt")));
        List<String> listed = new ArrayList<>();
        while (entry.find()) {
            listed.add("lib/" + entry.group(2) + "-" + entry.group(3) + ".jar");
            // The other licences ask that their copyright holder be named, so each library needs its own text.
            if (!entry.group(1).matches(".*\\((Apache-2\\.0|Public Domain|0BSD)\\).*")) {
                assertThat(licences.resolve(entry.group(2)
                                .replace("protobuf-java-util", "protobuf-java")
                                .replace("slf4j-nop", "slf4j-api")))
                        .isDirectoryContaining("glob:**LICENSE*");
            }
        }
        assertThat(cef.files())
                .filteredOn(file -> file.matches("lib/(?!cef-).*\\.jar"))
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(listed);
    }

    @Test
    void nettysNoticeIsThatOfTheBundledRelease() throws IOException {
        List<String> releases = cef.files().stream()
                .filter(file -> file.startsWith("lib/netty-"))
                .map(file -> file.replaceFirst(".*?-(\\d.*)\\.jar", "$1"))
                .distinct()
                .toList();
        assertThat(releases).hasSize(1);
        Path notices = cef.home().resolve("licenses/netty-" + releases.get(0));
        assertThat(notices.resolve("NOTICE.txt")).content().contains("The Netty Project", "LICENSE.jctools.txt");
        assertThat(notices.resolve("license/LICENSE.jctools.txt")).isNotEmptyFile();
    }

    @Test
    void bashCompletesCommandsAndFlags() throws Exception {
        String script = """
                . "$1"
                offer() { COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMP_LINE="$*"; _complete_cef; echo "${COMPREPLY[@]}"; }
                offer cef fore
                offer cef serve --metr
                """;
        String completion = cef.home().resolve("completion/cef.bash").toString();

        assertThat(cef.run(new ProcessBuilder("bash", "-c", script, "bash", completion))
                        .out())
                .containsSubsequence("forecast\n", "--metrics-port");
    }

    private static String get(String address) throws IOException {
        try (InputStream in = URI.create(address).toURL().openStream()) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    private static String await(Pattern line, Process server, Path log) throws Exception {
        for (int tries = 0; tries < 12_000 && server.isAlive(); tries++) {
            Matcher listening = line.matcher(Files.readString(log));
            if (listening.find()) {
                return listening.group(1);
            }
            Thread.sleep(10);
        }
        throw new AssertionError("the server did not start: " + Files.readString(log));
    }

    private static int release(Path home) throws IOException {
        if (!Files.isRegularFile(home.resolve("release")) || !Files.isExecutable(home.resolve("bin/java"))) {
            return 0;
        }
        Matcher version = Pattern.compile("JAVA_VERSION=\"(\\d+)").matcher(Files.readString(home.resolve("release")));
        return version.find() ? Integer.parseInt(version.group(1)) : 0;
    }
}
