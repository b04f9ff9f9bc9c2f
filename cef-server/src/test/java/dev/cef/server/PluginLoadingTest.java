package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.spi.Plugin;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PluginLoadingTest {
    @TempDir
    Path folder;

    @Test
    void aMissingFolderAndOneWithoutJarsAreRefused() {
        Cef.run("plugins", "--plugins", folder.resolve("gone")).isRefusedWith("gone: there is no such folder");
        Cef.write(folder, "README.txt", "");
        list().isRefusedWith(folder + ": this folder holds no .jar file");
    }

    @Test
    void aFileThatIsNoJarIsRefused() throws IOException {
        Path jar = PluginJar.of("p", "").writeTo(folder, "p.jar").resolve("p.jar");
        byte[] whole = Files.readAllBytes(jar);
        for (int length : new int[] {0, whole.length / 2}) {
            Files.write(jar, Arrays.copyOf(whole, length));
            list().isRefusedWith(jar + ": this is not a jar");
        }
        Cef.run("plugins", "--plugins", Cef.write(folder, "notes.txt", "words"))
                .isRefusedWith("notes.txt: this is not a jar");
    }

    @Test
    void otherFilesArePassedOverAndAJarNamedTwiceCountsOnce() {
        PluginJar.of("p", "").writeTo(folder, "p.jar");
        Cef.write(folder, "README.txt", "words");
        Cef.write(folder, "._p.jar", "words");
        assertThat(Cef.run("plugins", "--plugins", folder, "--plugins", folder.resolve("./p.jar"))
                        .succeeds()
                        .out())
                .containsOnlyOnce("p.jar");
    }

    @Test
    void aJarWithNoPluginIsRefused() {
        list(PluginJar.of("p", "").without(PluginJar.SERVICES))
                .isRefusedWith("p.jar: this jar holds no plugin", PluginJar.SERVICES);
    }

    @Test
    void aNameOfferedTwiceIsRefusedWithBothPlaces() {
        list(PluginJar.of("p", offering("AMOUNTDIFF", "\"\"")))
                .isRefusedWith("'AMOUNTDIFF' is offered twice", "'fraud' (bundled with CEF)", "p.jar");
        PluginJar.of("q", offering("Hot", "\"\"")).writeTo(folder, "q.jar");
        list(PluginJar.of("p", offering("Hot", "\"\""))).isRefusedWith("'Hot' is offered twice", "p.jar", "q.jar");
        list(PluginJar.of("q", "")).isRefusedWith("two plugins are named 'q'", "p.jar", "q.jar");
        list(PluginJar.of("p", offering("abs", "\"\""))).isRefusedWith("p.jar", "the language has already");
    }

    @Test
    void anotherSpiVersionIsRefusedBeforeItsOffersAreRead() {
        list(PluginJar.of("p", 99, "public List<Function> functions() { throw new NoSuchMethodError(); }"))
                .isRefusedWith("p.jar: the plugin 'p' was built for SPI version 99", "rebuild");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "public Party() { throw new IllegalStateException(\"no licence\"); }",
                "static { if (true) throw new IllegalStateException(\"no licence\"); }",
                "public List<Stage> stages() { throw new Error(\"no licence\"); }"
            })
    void aPluginThatThrowsAsItLoadsIsRefusedWithWhatItThrew(String member) {
        Cef run = list(PluginJar.of("p", member));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("p.jar: ", "no licence; mend it").hasLineCount(1);
    }

    @Test
    void aPluginThatJavaCannotLoadIsRefusedWithTheRemedy() {
        list(PluginJar.of("p", "").without("third/Party.class")).isRefusedWith("p.jar: ", "third.Party not found");
        list(PluginJar.of("p", "Party() {}")).isRefusedWith("p.jar: ", "public constructor");
        list(PluginJar.of("p", "static class Library {} Object used = new Library();")
                        .without("third/Party$Library.class"))
                .isRefusedWith("p.jar: ", "needs the class third.Party$Library", "pack its libraries");
        PluginJar later = PluginJar.of("p", "");
        int majorVersion = 7;
        later.entry("third/Party.class")[majorVersion] = 127;
        list(later).isRefusedWith("p.jar: ", "a later Java", "--release");
    }

    @Test
    void aJarSeesTheJdkTheSpiAndItselfAlone() throws IOException {
        String probe = """
                static String visible() {
                    List<String> seen = new ArrayList<>();
                    for (String name : List.of("java.sql.Date", "dev.cef.spi.Stage", "dev.cef.server.Main",
                            "dev.cef.plugins.fraud.FraudPlugin", "com.google.inject.Guice", "third.Party$OfQ")) {
                        try {
                            seen.add(Class.forName(name).getSimpleName());
                        } catch (ClassNotFoundException e) {
                            seen.add("-");
                        }
                    }
                    return String.join(" ", seen);
                }
                """;
        // Both jars have a class third.Party, and one has a copy of the SPI, as a careless fat jar does.
        try (InputStream spi = Plugin.class.getResourceAsStream("Plugin.class")) {
            PluginJar.of("q", probe + "static class OfQ {}" + offering("Q", "visible()"))
                    .with("dev/cef/spi/Plugin.class", spi.readAllBytes())
                    .writeTo(folder, "q.jar");
        }
        assertThat(list(PluginJar.of("p", probe + offering("P", "visible()")))
                        .succeeds()
                        .out())
                .containsSubsequence("p.jar", "Date Stage - - - -\n", "q.jar", "Date Stage - - - OfQ\n");
    }

    @Test
    void helpCannotSteerTheTerminal() {
        assertThat(list(PluginJar.of("p", offering("P", "\"a\\033[2Jb\"")))
                        .succeeds()
                        .out())
                .contains("[2Jb")
                .doesNotContain("\033");
    }

    private static String offering(String name, String help) {
        return """
                public List<Function> functions() {
                    return List.of(Function.predicate(Signature.of("%s", %s), arguments -> event -> true));
                }
                """.formatted(name, help);
    }

    private Cef list(PluginJar jar) {
        jar.writeTo(folder, "p.jar");
        return list();
    }

    private Cef list() {
        return Cef.run("plugins", "--plugins", folder);
    }
}
