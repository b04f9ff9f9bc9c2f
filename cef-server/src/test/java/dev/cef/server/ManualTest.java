package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.cef.adapters.http.webhook.WebhookFile;
import dev.cef.server.send.Served;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Holds the README and the pages of {@code docs} to the product. The rules stand in {@code docs/architecture.md}. */
class ManualTest {
    private static final String EVENTS = "--events=4000";
    private static final Pattern NOT_RUN = Pattern.compile("--host|--plugins|--live| [A-Z]{3,}\\b");
    private static final Pattern FILE = Pattern.compile("[\\w./-]+\\.(csv|jsonl|log|parquet|yaml|model|html)");
    private static final Pattern FLAG = Pattern.compile("--[a-z-]+");
    private static final Pattern SAVED_AS = Pattern.compile("# (\\S+\\.yaml)\n");
    private static final Pattern GUIDE = Pattern.compile("guide-(.+)\\.md");
    private static final String AROUND_A_FRAGMENT = "key: id\ntime: at\ndefine:\n  fast: speed > 5\npattern: fast\n";

    @TempDir
    Path temporary;

    /** That of the latest line with {@code serve}. */
    private Served server;

    @AfterEach
    void stopServer() {
        if (server != null) {
            server.close();
        }
    }

    @TestFactory
    List<DynamicTest> theCommandsOfEachPageRunInTheirOrder() throws IOException {
        Path cards = temporary.resolve("cards.csv");
        Path model = temporary.resolve("cards.model");
        Cef.run("generate", "cards", EVENTS, "-o", cards).succeeds();
        Cef.run("train", Cef.ROOT.resolve("examples/rising-amounts.yaml"), cards, "--order=2", "-o", model)
                .succeeds();
        List<DynamicTest> tests = new ArrayList<>();
        for (Page page : Page.all()) {
            Path folder = Files.createTempDirectory(temporary, "page");
            Files.copy(cards, folder.resolve("cards.csv"));
            Files.copy(model, folder.resolve("cards.model"));
            for (String yaml : page.blocks("yaml")) {
                Matcher name = SAVED_AS.matcher(yaml);
                if (name.lookingAt()) {
                    Cef.write(folder, name.group(1), yaml);
                }
            }
            page.commands().forEach(line -> tests.add(dynamicTest(page + ": " + line, () -> check(line, folder))));
        }
        assertThat(tests).hasSizeGreaterThan(20);
        return tests;
    }

    @TestFactory
    List<DynamicTest> eachPatternCompiles() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (Page page : Page.all()) {
            Path folder = Files.createTempDirectory(temporary, "page");
            Matcher guide = GUIDE.matcher(page.file().getFileName().toString());
            if (guide.matches()) {
                // Its pattern may name one of its files.
                Cef.run("demo", "--guide", guide.group(1), "-o", folder).succeeds();
            }
            for (String yaml : page.blocks("yaml")) {
                String whole = yaml.lines().anyMatch(l -> l.startsWith("pattern:")) ? yaml : AROUND_A_FRAGMENT + yaml;
                if (yaml.contains("webhooks:")) {
                    Path hooks = Cef.write(folder, tests.size() + ".yaml", yaml);
                    tests.add(dynamicTest(
                            page + ": " + yaml,
                            () -> assertThat(WebhookFile.read(hooks)).isNotEmpty()));
                    continue;
                }
                Path file = Cef.write(folder, tests.size() + ".yaml", whole);
                tests.add(dynamicTest(
                        page + ": " + yaml, () -> Cef.run("explain", file).succeeds()));
            }
        }
        assertThat(tests).hasSizeGreaterThan(10);
        return tests;
    }

    @TestFactory
    List<DynamicTest> eachLinkLeadsToItsFileAndHeading() throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (Page page : Page.all()) {
            page.relativeLinks().forEach(link -> tests.add(dynamicTest(page + ": " + link, () -> follow(page, link))));
        }
        assertThat(tests).hasSizeGreaterThan(50);
        return tests;
    }

    private static void follow(Page page, String link) throws IOException {
        String[] parts = link.split("#", 2);
        Path target = parts[0].isEmpty() ? page.file() : page.file().resolveSibling(parts[0]);
        assertThat(target).as("%s links to %s", page, link).exists();
        if (parts.length == 2) {
            assertThat(Page.read(target).anchors())
                    .as("%s links to %s", page, link)
                    .contains(parts[1]);
        }
    }

    private void check(String line, Path folder) throws Exception {
        int start = line.indexOf("cef ");
        String call = line.substring(start + "cef ".length()).replaceAll(" [|>] .*", "");
        List<String> words = List.of(call.split(" +"));
        if (words.get(0).equals("flink")) {
            // The launcher hands it to another program, whose CommandsTest runs these lines.
            return;
        }
        if (NOT_RUN.matcher(call).find()) {
            String help = Cef.run(words.get(0), "--help").succeeds().out();
            assertThat(help).as(line).startsWith("Usage: cef " + words.get(0));
            assertThat(flags(help)).as(line).containsAll(flags(call));
            return;
        }
        List<Object> arguments = new ArrayList<>();
        for (String word : words) {
            arguments.add(FILE.matcher(word).matches() || word.equals(".") ? place(word, folder) : word);
        }
        // These two only take time. ArchiveIT runs the guides' lines as they stand.
        drop("--rate", arguments);
        if (words.get(0).equals("evaluate") && !call.contains("examples/") && !call.contains("--split")) {
            arguments.add("--split=0.5");
        }
        if (words.get(0).equals("serve")) {
            drop("--port", arguments);
            drop("--state", arguments);
            if (arguments.contains("--http-port")) {
                arguments.set(arguments.indexOf("--http-port") + 1, 0);
            }
            stopServer();
            server = new Served(
                    Files.createTempDirectory(folder, "server"),
                    arguments.subList(1, arguments.size()).toArray());
            return;
        } else if (words.contains("--to")) {
            arguments.set(arguments.indexOf("--to") + 1, server.address());
        } else if (words.get(0).equals("generate")) {
            drop("--events", arguments);
            arguments.add(EVENTS);
        } else if (call.equals("demo")) {
            arguments.add("--output=" + folder.resolve("demo"));
        }
        Matcher piped = FILE.matcher(line.substring(0, start));
        String input = piped.find() ? Files.readString(place(piped.group(), folder)) : "";
        Cef run = Cef.withInput(input, arguments.toArray());
        assertThat(run.status()).as("%s%n%s", line, run.err()).isZero();
    }

    /** With its value. */
    private static void drop(String flag, List<Object> arguments) {
        int at = arguments.indexOf(flag);
        if (at >= 0) {
            arguments.subList(at, at + 2).clear();
        }
    }

    private static List<String> flags(String text) {
        return FLAG.matcher(text).results().map(found -> found.group()).toList();
    }

    private static Path place(String name, Path folder) {
        return (name.startsWith("examples/") ? Cef.ROOT : folder).resolve(name);
    }
}
