package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

@EnabledIfSystemProperty(named = "cef.requireAll", matches = "true", disabledReason = "slow; .ci/run has it")
class ReportTest {
    private static final String PATTERN = """
            define:
              b: x = 'b'
              c: x = 'c'
            pattern: b c
            forecast:
              within: 1
            """;

    /** After b, c comes three times in four; no match can follow anything else. */
    private static final String ROUND = "abcabcabcaba";

    @TempDir
    static Path folder = Path.of("");

    private static @Nullable Browser browser;

    @AfterAll
    static void closeTheBrowser() throws IOException, InterruptedException {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void theAnswerIsWhatACountByHandGivesAndFollowsTheSlider() throws IOException {
        Browser page =
                open(report("key: k\ntime: t\n" + PATTERN, rounds("one"), "--model=states", "--threshold=0.505"));

        assertThat(page.text("#answer"))
                .isEqualTo(
                        "At a threshold of 0.505, CEF announces 100% of 300 matches, on average 1 event (60 seconds) ahead, with 100 false alarms in 400 alerts. An alert is on at 33% of the forecasts.");
        assertThat(page.text("#right")).isEqualTo("75%");
        assertThat(page.text("#tables")).contains("base rate of 25%", "± 0.000");
        assertThat(page.text("#orders")).contains("None of these models has an order");
        page.press("#slider", 39, "ArrowRight");
        assertThat(page.text("#threshold")).isEqualTo("0.51");
        page.press("#slider", 35, "End");
        assertThat(page.text("#answer")).startsWith("At a threshold of 1, CEF announces none of 300 matches");
        assertThat(page.text("#false-alarms")).isEqualTo("0");
        page.evaluate("document.getElementById('reset').click()");
        assertThat(page.text("#false-alarms")).isEqualTo("100");
        isSound(page);
    }

    @Test
    void aDurationIsJudgedByTheClock() throws IOException {
        // With an event a minute, 90 seconds reach just the next one.
        Browser page = open(report("key: k\ntime: t\n" + PATTERN, rounds("one"), "--model=states", "--within=90s"));

        assertThat(page.text("#method")).contains("within 90s");
        assertThat(page.text("#answer")).contains("100% of 300 matches", "(60 seconds) ahead");
        // The data ends a minute after a false alarm, too soon to judge it.
        assertThat(page.text("#answer")).contains("99 false alarms in 399 alerts");
        isSound(page);
    }

    @Test
    void theDemoWritesAReportWhosePlotsFollowTheSlider() throws IOException {
        Path report = folder.resolve("demo/report.html");
        assertThat(Cef.run("demo", "-o", folder.resolve("demo")).succeeds().out())
                .contains(report.toString());
        Browser page = open(report);

        assertThat(page.evaluate("document.querySelectorAll('canvas').length")).isEqualTo("6");
        for (String plot : List.of("roc", "precision", "calibration", "leads", "trace")) {
            String picture = "document.querySelector('#" + plot + " canvas').toDataURL()";
            page.press("#slider", 36, "Home");
            String before = page.evaluate(picture);
            page.press("#slider", 33, "PageUp");
            assertThat(page.evaluate(picture).equals(before))
                    .as(plot + " stood still")
                    .isFalse();
        }
        assertThat(page.text("#method")).contains("within 8 events", "no spread over folds");
        assertThat(page.text("#tables")).doesNotContain("±");
        assertThat(page.requests()).containsExactly(report.toUri().toString());
        isSound(page);
    }

    @Test
    void usersTextStaysText() throws IOException {
        String text = "</script><!--<script><img src=x onerror=document.title=1>{{script}} $1 &amp; é";
        Browser page = open(report("name: '" + text + "'\nkey: k\n" + PATTERN, rounds(text), "--order=1,2"));

        assertThat(page.text("#name")).isEqualTo(text);
        assertThat(page.text("#trace h2")).endsWith(": " + text);
        assertThat(page.evaluate("document.title")).startsWith(text);
        assertThat(page.evaluate("document.images.length + ' ' + document.scripts.length"))
                .isEqualTo("0 2");
        isSound(page);
    }

    @Test
    void thePolicyRefusesAnyOtherScript() throws IOException {
        Path report = report(PATTERN, rounds("one"), "--model=states");
        Files.writeString(
                report, Files.readString(report).replace("</body>", "<script>window.ran = 1</script></body>"));
        Browser page = open(report);

        assertThat(page.evaluate("typeof window.ran")).isEqualTo("undefined");
        assertThat(page.errors()).singleElement().asString().contains("Content Security Policy");
    }

    @Test
    void withoutMatchesTimeOrKeyThePageSaysSo() throws IOException {
        Browser page = open(report(PATTERN, "x\n" + "a\nb\n".repeat(50), "--task=regress", "--split=0.5"));

        assertThat(page.text("#answer")).startsWith("The held-out events have no match");
        assertThat(page.text("#doubts")).contains("too few matches to judge");
        assertThat(page.text("#roc")).contains("needs both");
        assertThat(page.text("#trace")).contains("event by event", "50 events of the held-out stream");
        assertThat(page.text("#tables")).contains("RMSE");
        isSound(page);
    }

    @Test
    void aPageWithNoJudgedForecastStillOpens() throws IOException {
        Browser page = open(report(PATTERN, "x\na\nb\nc\na\n", "--within=5", "--task=next", "--distance=0,0.5"));

        assertThat(page.text("#calibration")).contains("No forecast could be judged");
        assertThat(page.text("#method")).contains("above 0 and up to 0.5");
        isSound(page);
    }

    @Test
    void curvesOfThousandsOfPointsAreThinned() throws IOException {
        String events = new Random(1)
                .ints(60_000, 0, 3)
                .mapToObj(letter -> "abc".charAt(letter) + "\n")
                .collect(Collectors.joining("", "x\n", ""));

        assertThat(Files.size(report(PATTERN, events, "--model=full", "--order=7,8", "--within=5")))
                .isLessThan(200_000);
    }

    @Test
    void aBadPathIsRefusedBeforeTheEventsAreRead() {
        Path pattern = Cef.write(folder, "kept.yaml", PATTERN);
        Path events = Cef.write(folder, "kept.csv", "wrong\n1\n");

        Cef.run("evaluate", pattern, events, "--report", folder.resolve("no/r.html"))
                .isRefusedWith("its folder does not exist");
        Cef.run("evaluate", pattern, events, "--report", events).isRefusedWith("would overwrite it");
        Cef.run("evaluate", pattern, events, "--report", pattern).isRefusedWith("would overwrite it");
    }

    /** A hundred rounds, with an event a minute. */
    private static String rounds(String key) {
        return IntStream.range(0, 100 * ROUND.length())
                .mapToObj(i -> key + "," + (1_700_000_000 + 60 * i) + "," + ROUND.charAt(i % ROUND.length()) + "\n")
                .collect(Collectors.joining("", "k,t,x\n", ""));
    }

    private static Path report(String pattern, String events, String... flags) throws IOException {
        Path own = Files.createTempDirectory(folder, "case");
        Path report = own.resolve("report.html");
        Stream<Object> command = Stream.of(
                "evaluate", Cef.write(own, "p.yaml", pattern), Cef.write(own, "e.csv", events), "--report", report);
        Cef.run(Stream.concat(command, Stream.of(flags)).toArray()).succeeds();
        return report;
    }

    private static Browser open(Path report) throws IOException {
        Cef.needs(Browser.isInstalled(), "chromium on the PATH");
        if (browser == null) {
            browser = new Browser(folder);
        }
        Objects.requireNonNull(browser).open(report);
        return browser;
    }

    private static void isSound(Browser page) throws IOException {
        assertThat(page.errors()).isEmpty();
        assertThat(page.text("main")).doesNotContain("NaN", "null", "undefined", "Infinity");
    }
}
