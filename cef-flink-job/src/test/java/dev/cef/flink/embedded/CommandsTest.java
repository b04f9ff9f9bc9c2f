package dev.cef.flink.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.cli.console.Console;
import dev.cef.flink.Plain;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(120)
class CommandsTest {
    @TempDir
    static Path folder;

    private static Path cards;
    private static Path lastRise;
    private static Path lastRiseModel;

    private record Run(int status, List<String> records, String err) {}

    @BeforeAll
    static void prepare() throws IOException {
        cards = Plain.cards(folder.resolve("cards.csv"), 5000);
        lastRise = Files.writeString(folder.resolve("last-rise.yaml"), Plain.LAST_RISE);
        lastRiseModel = Plain.train(lastRise, cards, folder.resolve("last-rise.model"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4})
    void realShipsGiveTheRecordsOfThePlainEngine(int parallelism) throws IOException {
        Path shared = Path.of(System.getProperty("cef.shared"));
        Path ships = shared.resolve("data/ais/new-york-day.csv");
        Assumptions.assumeTrue(
                Files.exists(ships) || Boolean.getBoolean("cef.requireAll"), "needs the real data in ../shared");
        Path model =
                Plain.train(shared.resolve("patterns/new-york-arrival.yaml"), ships, folder.resolve("ships.model"));

        Run run = run("", "forecast", model, ships, "--parallelism", parallelism);

        assertSame(run, Plain.forecast(model, ships, false));
        assertThat(run.err()).contains("read 9,091 rows", "87 matches");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4})
    void cardsGiveTheRecordsOfThePlainEngine(int parallelism) throws IOException {
        Path model = Plain.train(Plain.EXAMPLES.resolve("rising-amounts.yaml"), cards, folder.resolve("cards.model"));

        assertSame(
                run("", "forecast", model, cards, "--with=amount", "--parallelism", parallelism),
                Plain.forecast(model, cards, false, "amount"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 4})
    void endsOfEpisodesMatchAsInThePlainEngine(int parallelism) {
        assertSame(
                run("", "forecast", lastRiseModel, cards, "--parallelism", parallelism),
                Plain.forecast(lastRiseModel, cards, false));
    }

    @Test
    void theEndOfTheInputEndsEpisodesIfAsked() {
        List<String> expected = Plain.forecast(lastRiseModel, cards, true);

        assertThat(expected)
                .hasSizeGreaterThan(Plain.forecast(lastRiseModel, cards, false).size());
        assertSame(run("", "forecast", lastRiseModel, cards, "--end-episodes", "--parallelism=3"), expected);
    }

    @Test
    void aLateEventOfStandardInputIsSetAsideAndTold() {
        String input = """
                card,timestamp,amount
                a,2024-01-01T00:00:10Z,1
                a,2024-01-01T00:00:20Z,2
                b,2024-01-01T00:00:30Z,2
                a,2024-01-01T00:00:15Z,3
                """;

        Run run = run(input, "forecast", lastRiseModel, "-");

        assertThat(run.records()).hasSize(3);
        assertThat(run.err()).contains("set aside 1 row", "<stdin>:5");
    }

    @Test
    void faultsOfTheUserExitWith2() {
        Run missing = run("", "forecast", lastRiseModel, folder.resolve("none.csv"));
        Run none = run("", "forecast", lastRiseModel, cards, "--parallelism=0");

        assertThat(List.of(missing.status(), none.status())).containsOnly(2);
        assertThat(missing.err()).contains("none.csv");
        assertThat(none.err()).contains("--parallelism");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void trainingWritesTheFileOfThePlainTrainer(int parallelism) throws IOException {
        Path pattern = parallelism == 1 ? lastRise : Plain.EXAMPLES.resolve("rising-amounts.yaml");
        Path model = folder.resolve("flink.model");

        Run run = run("", "train", pattern, cards, "-o", model, "--parallelism", parallelism);

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).doesNotContain("no example");
        assertThat(model).hasSameBinaryContentAs(Plain.train(pattern, cards, folder.resolve("plain.model")));
    }

    @Test
    void trainingWarnsOfAHistoryWithoutMatches() throws IOException {
        Path never = Files.writeString(
                folder.resolve("never.yaml"), "key: card\ndefine:\n  vast: amount > 1e12\npattern: vast\n");

        Run run = run("", "train", never, cards, "-o", folder.resolve("never.model"), "--parallelism=1");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).contains("no event was followed by a match");
    }

    @Test
    void theCommandsOfTheManualRun() throws IOException {
        String start = "    ./cef flink ";
        Path root = Plain.EXAMPLES.getParent();
        List<String> calls = Files.readAllLines(root.resolve("docs/flink.md")).stream()
                .filter(line -> line.startsWith(start))
                .toList();

        assertThat(calls).isNotEmpty();
        for (String call : calls) {
            Run run = run(
                    "",
                    Arrays.stream(call.substring(start.length()).split(" "))
                            .map(word -> word.contains(".") ? (word.contains("/") ? root : folder).resolve(word) : word)
                            .toArray());
            assertThat(run.status()).as("%s%n%s", call, run.err()).isZero();
        }
    }

    private static void assertSame(Run run, List<String> expected) {
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(expected).anyMatch(record -> record.contains("\"match\""));
        Map<String, List<String>> found = Plain.byKey(run.records());
        Plain.byKey(expected)
                .forEach((key, records) -> assertThat(found.get(key)).isEqualTo(records));
        assertThat(run.records().size()).isEqualTo(expected.size());
    }

    private static Run run(String input, Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(
                new ByteArrayInputStream(input.getBytes(UTF_8)), out, new PrintStream(err, true, UTF_8), false, false);
        int status = EmbeddedFlink.run(
                console, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Run(status, out.toString(UTF_8).lines().toList(), err.toString(UTF_8));
    }
}
