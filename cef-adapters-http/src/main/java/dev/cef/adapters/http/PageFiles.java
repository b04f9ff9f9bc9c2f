package dev.cef.adapters.http;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;

/** The live page's own files. They hold no data, so they need no token. */
final class PageFiles {
    private static final Map<String, String> TYPES =
            Map.of("html", "text/html", "css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");
    private static final List<String> NAMES = List.of(
            "index.html",
            "page.css",
            "icon.svg",
            "main.js",
            "api.js",
            "dom.js",
            "words.js",
            "chart.js",
            "risks.js",
            "overview.js",
            "deployment.js",
            "score.js",
            "key.js",
            "matches.js",
            "trial.js");

    private PageFiles() {}

    static List<Route> routes() {
        return NAMES.stream().map(PageFiles::route).toList();
    }

    private static Route route(String name) {
        String type = requireNonNull(TYPES.get(name.substring(name.indexOf('.') + 1)));
        return Routes.raw("GET", name.equals("index.html") ? "/" : "/page/" + name, null, "", type, call -> {
            try (InputStream in = requireNonNull(PageFiles.class.getResourceAsStream("page/" + name), name)) {
                call.reply.send(200, type, in.readAllBytes());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }
}
