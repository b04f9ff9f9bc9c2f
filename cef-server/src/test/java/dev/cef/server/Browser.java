package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Scanner;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** Headless Chromium, driven by the DevTools protocol over a pipe: it listens on no port and resolves no name. */
final class Browser {
    /** The protocol runs on descriptors 3 and 4. Root cannot have the sandbox. */
    private static final String START = """
            exec chromium --headless --no-sandbox --disable-gpu --disable-dev-shm-usage --no-first-run \
            --disable-background-networking --disable-component-update --disable-sync --disable-extensions \
            --disable-default-apps --disable-breakpad --no-pings --no-proxy-server '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1' \
            --window-size=1200,900 --user-data-dir="$0" --remote-debugging-pipe about:blank 3<&0 4>&1 </dev/null >&2
            """;

    private final Process process;
    private final Scanner messages;
    private final List<JsonNode> events = new ArrayList<>();
    private String session = "";
    private int calls;

    Browser(Path folder) throws IOException {
        process = new ProcessBuilder(
                        "sh", "-c", START, folder.resolve("profile").toString())
                .redirectError(folder.resolve("chromium.log").toFile())
                .start();
        // A browser that hangs fails the test instead of holding up the build.
        CompletableFuture.delayedExecutor(3, TimeUnit.MINUTES).execute(this::kill);
        messages = new Scanner(process.getInputStream(), StandardCharsets.UTF_8).useDelimiter("\0");
        String target = call("Target.createTarget", Map.of("url", "about:blank"))
                .get("targetId")
                .asText();
        session = call("Target.attachToTarget", Map.of("targetId", target, "flatten", true))
                .get("sessionId")
                .asText();
        for (String domain : List.of("Page", "Runtime", "Log", "Network")) {
            call(domain + ".enable", Map.of());
        }
    }

    static boolean isInstalled() {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                .anyMatch(folder -> Files.isExecutable(Path.of(folder, "chromium")));
    }

    void open(Path page) throws IOException {
        open(page.toUri().toString());
    }

    void open(String address) throws IOException {
        evaluate("0");
        events.clear();
        call("Page.navigate", Map.of("url", address));
        while (events("Page.loadEventFired").isEmpty()) {
            events.add(next());
        }
    }

    String evaluate(String script) throws IOException {
        JsonNode answer = call("Runtime.evaluate", Map.of("expression", script));
        assertThat(answer.has("exceptionDetails")).as(answer.toString()).isFalse();
        return answer.at("/result/value").asText();
    }

    String text(String selector) throws IOException {
        return evaluate("document.querySelector('" + selector + "').innerText");
    }

    /** Presses a key on an element, as a user would. */
    void press(String selector, int keyCode, String key) throws IOException {
        evaluate("document.querySelector('" + selector + "').focus()");
        for (String type : List.of("rawKeyDown", "keyUp")) {
            call("Input.dispatchKeyEvent", Map.of("type", type, "key", key, "windowsVirtualKeyCode", keyCode));
        }
    }

    /** Presses Enter on an element, with the character that makes a button act. */
    void enter(String selector) throws IOException {
        evaluate("document.querySelector('" + selector + "').focus()");
        call(
                "Input.dispatchKeyEvent",
                Map.of("type", "keyDown", "key", "Enter", "windowsVirtualKeyCode", 13, "text", "\r"));
        call("Input.dispatchKeyEvent", Map.of("type", "keyUp", "key", "Enter", "windowsVirtualKeyCode", 13));
    }

    /** In place of what the field holds. */
    void type(String selector, String text) throws IOException {
        evaluate("{ const field = document.querySelector('" + selector + "'); field.focus(); field.select(); }");
        call("Input.insertText", Map.of("text", text));
    }

    void choose(String selector, Path file) throws IOException {
        String field = call("Runtime.evaluate", Map.of("expression", "document.querySelector('" + selector + "')"))
                .at("/result/objectId")
                .asText();
        call("DOM.setFileInputFiles", Map.of("objectId", field, "files", List.of(file.toString())));
    }

    void setWidth(int pixels) throws IOException {
        call(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", pixels, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    }

    /** Script errors and what the page's policy refused, since it was opened. */
    List<JsonNode> errors() throws IOException {
        evaluate("0");
        List<JsonNode> errors = new ArrayList<>(events("Runtime.exceptionThrown"));
        events("Log.entryAdded").stream()
                .filter(event -> event.at("/params/entry/level").asText().equals("error"))
                .forEach(errors::add);
        return errors;
    }

    List<String> requests() {
        return events("Network.requestWillBeSent").stream()
                .map(event -> event.at("/params/request/url").asText())
                .toList();
    }

    /** Chromium quits when its pipe closes. */
    void close() throws IOException, InterruptedException {
        process.getOutputStream().close();
        if (!process.waitFor(20, TimeUnit.SECONDS)) {
            kill();
        }
    }

    private void kill() {
        if (process.isAlive()) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }

    private List<JsonNode> events(String method) {
        return events.stream()
                .filter(event -> event.path("method").asText().equals(method))
                .toList();
    }

    private JsonNode call(String method, Map<String, Object> parameters) throws IOException {
        calls++;
        process.getOutputStream()
                .write(Cef.JSON.writeValueAsBytes(
                        Map.of("id", calls, "method", method, "params", parameters, "sessionId", session)));
        process.getOutputStream().write(0);
        process.getOutputStream().flush();
        JsonNode message = next();
        while (message.path("id").asInt() != calls) {
            events.add(message);
            message = next();
        }
        assertThat(message.has("error")).as(message.toString()).isFalse();
        return message.get("result");
    }

    private JsonNode next() throws IOException {
        assertThat(messages.hasNext()).as("Chromium is still running").isTrue();
        return Cef.JSON.readTree(messages.next());
    }
}
