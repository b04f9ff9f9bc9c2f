package dev.cef.server;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Markdown page of the manual, as far as tests read it. */
record Page(Path file, String text) {
    private static final Pattern FENCED = Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```");
    private static final Pattern LINK = Pattern.compile("]\\(([^)\\s]+)\\)|<img src=\"([^\"]+)\"");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");
    private static final Pattern COMMAND = Pattern.compile("(?m)^ {4}((?:.*\\| *)?(?:\\./)?cef .*?)(?: +#.*)?$");

    static List<Page> all() throws IOException {
        List<Page> pages = new ArrayList<>(List.of(read(Cef.ROOT.resolve("README.md"))));
        try (Stream<Path> files = Files.list(Cef.ROOT.resolve("docs"))) {
            for (Path file : files.sorted().toList()) {
                if (file.toString().endsWith(".md")) {
                    pages.add(read(file));
                }
            }
        }
        return pages;
    }

    static Page read(Path file) throws IOException {
        return new Page(file, Files.readString(file));
    }

    /** The lines of indented blocks that call {@code cef}, with continued lines joined. */
    List<String> commands() {
        return COMMAND.matcher(text.replaceAll("\\\\\n +", ""))
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    List<String> blocks(String language) {
        return FENCED.matcher(text)
                .results()
                .filter(found -> found.group(1).equals(language))
                .map(found -> found.group(2))
                .toList();
    }

    List<String> relativeLinks() {
        return LINK.matcher(prose().replaceAll("`[^`\n]*`", ""))
                .results()
                .map(found -> found.group(found.group(1) == null ? 2 : 1))
                .filter(link -> !link.contains("://"))
                .toList();
    }

    /** As GitHub makes them from headings. */
    List<String> anchors() {
        return HEADING.matcher(prose())
                .results()
                .map(found -> found.group(1)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private String prose() {
        return FENCED.matcher(text).replaceAll("");
    }

    @Override
    public String toString() {
        return Cef.ROOT.relativize(file).toString();
    }
}
