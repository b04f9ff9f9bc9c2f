package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExamplePluginTest {
    private static final Path PATTERN = PluginJar.EXAMPLE.resolve("spoilage.yaml");

    @TempDir
    static Path folder;

    private static String plugins;

    @BeforeAll
    static void buildTheJar() {
        plugins = "--plugins=" + PluginJar.example().writeTo(folder.resolve("my plugins"), "cold-chain.jar");
    }

    @Test
    void aProcessOfItsOwnFindsTheFridgeThatStayedWarm() throws Exception {
        // b cools down in between; a's loose sensor must not count as cooling down.
        Path events = Cef.write(folder, "two.csv", """
                timestamp,fridge,Temp
                2025-01-01T10:00:00Z,a,5
                2025-01-01T10:00:00Z,b,5
                2025-01-01T10:10:00Z,a,9
                2025-01-01T10:10:00Z,b,9
                2025-01-01T10:20:00Z,a,-127
                2025-01-01T10:20:00Z,b,8
                2025-01-01T10:39:00Z,a,11
                2025-01-01T10:39:00Z,b,11
                2025-01-01T10:40:00Z,a,12
                2025-01-01T10:40:00Z,b,12
                """);
        Path out = folder.resolve("out.txt");
        Path err = folder.resolve("err.txt");
        List<String> command = Cef.process();
        command.addAll(List.of("detect", PATTERN.toString(), events.toString(), plugins));
        Process process = new ProcessBuilder(command)
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroy();
        }
        assertThat(new Cef(process.exitValue(), Files.readString(out), Files.readString(err)).records())
                .map(match ->
                        match.get("key").asText() + " " + match.get("time").asText())
                .containsExactly("a 2025-01-01T10:40:00Z");
    }

    @Test
    void dewPointsAreThoseOfTheTables() {
        Path pattern = Cef.write(folder, "dew.yaml", """
                name: dew
                define:
                  right: abs(dewPoint - expected) < 0.1
                pattern: right
                """);
        Path events = Cef.write(
                folder, "dew.csv", "celsius,rh,expected\n20,50,9.3\n5,100,5\n30,80,26.2\n20,,9.3\n20,60,9.3\n");
        assertThat(Cef.run("detect", pattern, events, plugins).records())
                .map(match -> match.get("index").asInt())
                .containsExactly(1, 2, 3);
    }

    @Test
    void itGeneratesTrainsAndForecastsAndItsModelNeedsIt() {
        Path events = folder.resolve("fridges.csv");
        Path model = folder.resolve("fridges.model");
        Cef.run("generate", "fridges", "--events=10000", "-o", events, plugins).succeeds();
        Cef.run("train", PATTERN, events, "-o", model, plugins).succeeds();
        Cef forecast = Cef.run("forecast", model, events, "--emit=alerts", plugins);
        List<JsonNode> matches = Cef.run("detect", PATTERN, events, plugins).records();
        assertThat(forecast.records("match")).isNotEmpty().isEqualTo(matches);
        assertThat(forecast.records("forecast")).isNotEmpty();

        Cef.run("forecast", model, events).isRefusedWith("fridges.model", "needs the plugin 'cold-chain'", "--plugins");
        Cef.run("detect", PATTERN, events).isRefusedWith("spoilage.yaml:", "--plugins");
    }

    @Test
    void itIsListedAfterTheBundledOnes() {
        assertThat(Cef.run("plugins").succeeds().out()).contains("amountDiff").doesNotContain("cold-chain");
        assertThat(Cef.run("plugins", plugins).succeeds().out())
                .containsSubsequence(
                        "fraud (bundled with CEF)",
                        "maritime (bundled with CEF)",
                        "cold-chain (",
                        "cold-chain.jar)",
                        "condition  InRange(low: number, high: number)",
                        "Whether the temperature is from low to high.",
                        "reads temperature or temp or celsius (number)",
                        "number     minutesAbove(limit: number)",
                        "reads the time",
                        "remembers",
                        "number     dewPoint\n",
                        "stage      DropBelow(floor: number)",
                        "generator  fridges",
                        "columns: timestamp, fridge, temperature, humidity");
    }

    @Test
    void itsProjectDependsOnThisReleasesSpiAlone() throws Exception {
        Path pom = PluginJar.EXAMPLE.resolve("pom.xml");
        assertThat(
                        find(
                                pom,
                                "concat(count(//parent | //dependency), ' ', //dependency/artifactId, ' ', //dependency/version)"))
                .isEqualTo("1 cef-spi " + find(Cef.ROOT.resolve("pom.xml"), "/project/version"));
    }

    private static String find(Path xml, String expression) throws Exception {
        return XPathFactory.newInstance()
                .newXPath()
                .evaluate(
                        expression,
                        DocumentBuilderFactory.newInstance()
                                .newDocumentBuilder()
                                .parse(xml.toFile()));
    }
}
