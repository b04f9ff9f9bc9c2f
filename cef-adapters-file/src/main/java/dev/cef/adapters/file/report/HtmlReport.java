package dev.cef.adapters.file.report;

import dev.cef.domain.evaluation.Assessment;
import dev.cef.domain.evaluation.Task;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Puts the page together. Users' text enters it only as JSON, and its policy lets nothing else run or load. */
public final class HtmlReport {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

    private HtmlReport() {}

    /** The page is about whether a match comes; another task adds a table of its own measures. */
    public static byte[] of(Assessment assessment, Task task) {
        String style = resource(UPLOT + "dist/uPlot.min.css") + resource("report.css");
        String script = String.join(
                "\n",
                "/* uPlot: " + resource(UPLOT + "LICENSE") + "*/",
                resource(UPLOT + "dist/uPlot.iife.min.js"),
                resource("words.js"),
                resource("tables.js"),
                resource("plots.js"),
                resource("page.js"));
        String policy = "default-src 'none'; base-uri 'none'; form-action 'none'; style-src " + hash(style)
                + "; script-src " + hash(script);
        // Only '<' can end a script element or open a comment in it, and JSON has it only within strings.
        String data = ReportData.json(assessment, task).replace("<", "\\u003c");
        Map<String, String> parts = Map.of("policy", policy, "style", style, "script", script, "data", data);
        return SLOT.matcher(resource("report.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(Objects.requireNonNull(parts.get(slot.group(1)))))
                .getBytes(StandardCharsets.UTF_8);
    }

    /** With line ends as a browser reads them, which is what it hashes. */
    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String hash(String text) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
