package dev.cef.server;

import static dev.cef.server.web.Http.HOT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.server.send.Served;
import dev.cef.server.web.Http;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The page in headless Chromium, by keyboard, against a real server. */
@Timeout(170)
@EnabledIfSystemProperty(named = "cef.requireAll", matches = "true", disabledReason = "slow; .ci/run has it")
class LivePageTest {
    private static final String TOKEN = "admin-admin-admin-admin";
    private static final String[] BEARER = {"Authorization", "Bearer " + TOKEN};
    private static final String KEY = "<img src=x onerror=alert(1)>/..%";

    @TempDir
    Path folder;

    private Browser browser;

    @Test
    void aPersonOnDutyGetsFromAnEmptyServerToARollback() throws Exception {
        browser = new Browser(folder);
        try (Served server = new Served(
                folder, "--http-port=0", "--tokens", Cef.write(folder, "tokens", "cef-tokens 1\n* admin " + TOKEN))) {
            Http http = new Http(server);
            browser.open(server.http() + "/");
            browser.evaluate("window.confirm = () => true");
            see("This server needs a token");
            browser.type("[name=token]", TOKEN);
            browser.enter("[name=token]");
            see("Nothing is deployed yet", "cef deploy");

            http.ok(
                    "PUT",
                    HOT + "?events",
                    Files.readString(Http.train(folder, Http.PATTERN, "--model=boosted")),
                    BEARER);
            see("No key has an open episode");
            http.ok(
                    "PUT",
                    HOT + "/candidate",
                    Files.readString(Http.train(folder, Http.PATTERN, "--model=tree")),
                    BEARER);
            http.ok(
                    "POST",
                    HOT + "/events",
                    Http.events(0, 1500, 2) + "quiet,1700001600,0\n" + (KEY + ",1700001600,8.5\n").repeat(3),
                    BEARER);
            see("1 key is at risk", KEY, "within 2 events");
            browser.enter(".risk button");
            see("1 acknowledged");
            assertThat(browser.evaluate("document.activeElement.innerText")).isEqualTo("Acknowledged");

            browser.enter(".risk a");
            see(KEY, "Probability over time", "It has just matched", "effect on the odds");
            browser.enter("main a");
            see("Live score", "promised", "The candidate is", "peak = 8.5", "high 22:40:00");
            browser.enter("#promote");
            see("The candidate is deployed", "Roll back");
            browser.enter("[aria-label^=Roll]");
            see("3 (as 1)");
            assertThat(browser.evaluate("document.querySelectorAll('main img').length"))
                    .isEqualTo("0");

            triesAPattern();
            assertThat(browser.errors()).allMatch(error -> error.toString().matches(".*status of 40[01].*"));
            assertThat(browser.requests())
                    .allMatch(address -> address.startsWith(server.http()) || address.startsWith("data:"));

            server.kill();
            see("has not answered since");
            server.start();
            Http.await("the server is found again", () -> browser.text("#pulse").equals("Live"));
        } finally {
            browser.close();
        }
    }

    private void triesAPattern() throws Exception {
        browser.enter("nav a:last-child");
        see("Choose a file");
        browser.choose("[name=events]", Cef.write(folder, "e.csv", "id,x\na,1\nb,9\n"));
        browser.type("textarea", "key: id\ndefine: {high: y > 5}\npattern: high\n");
        browser.enter("form button");
        see("pattern:2:16: unknown field 'y'");
        browser.type("textarea", "key: id\ndefine: {high: x > 5}\npattern: high\n");
        browser.enter("form button");
        see("1 match", "read 2 rows");
    }

    /** And nothing sticks out, at a phone's width or a desk's. */
    private void see(String... texts) throws Exception {
        for (String text : texts) {
            Http.await(text, () -> browser.text("body").contains(text));
        }
        for (int width : List.of(360, 1200)) {
            browser.setWidth(width);
            assertThat(Integer.parseInt(browser.evaluate("document.documentElement.scrollWidth")))
                    .as(texts[0])
                    .isLessThanOrEqualTo(width);
        }
    }
}
