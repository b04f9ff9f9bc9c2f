package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.DynamicTest;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/**
 * Runs a file of cases through {@code cef detect}. A case has a {@code pattern} file, perhaps {@code flags}, and either
 * {@code events} (a file's text) or {@code kinds} (short for one column, kind). It expects {@code matches}, each "[key]
 * index [time]" in any order, or a refusal that {@code names} some words. {@code shows} gives each match's measures, and then its events as
 * NAME@INDEX. {@code events} may be a list of several files, and {@code beside} holds other files by name.
 */
final class Cases {
    private Cases() {}

    /** One test for each case of a file among the resources under cases/. */
    static Stream<DynamicTest> of(String file, Path folder) throws IOException {
        JsonNode cases;
        try (InputStream in = Cases.class.getResourceAsStream("/cases/" + file)) {
            cases = Cef.JSON.valueToTree(new Load(LoadSettings.builder().build()).loadFromInputStream(in));
        }
        assertThat(cases).isNotEmpty();
        return elements(cases)
                .map(one -> DynamicTest.dynamicTest(
                        one.get("case").asText(), () -> check(one, Files.createTempDirectory(folder, "case"))));
    }

    private static void check(JsonNode one, Path folder) {
        List<Object> command = new ArrayList<>(List.of(
                "detect",
                Cef.write(
                        folder, "case.yaml", "name: case\n" + one.get("pattern").asText())));
        if (one.path("events").isArray()) {
            one.get("events")
                    .forEach(text ->
                            command.add(Cef.write(folder, "case-" + (command.size() - 1) + ".csv", text.asText())));
        } else {
            command.add(Cef.write(
                    folder,
                    "case.csv",
                    one.has("events")
                            ? one.get("events").asText()
                            : "kind\n" + String.join("\n", words(one.get("kinds"))) + "\n"));
        }
        one.path("beside")
                .properties()
                .forEach(
                        file -> Cef.write(folder, file.getKey(), file.getValue().asText()));
        command.add("--format=jsonl");
        command.addAll(words(one.path("flags")));

        Cef run = Cef.run(command.toArray());

        for (JsonNode word : one.path("names")) {
            assertThat(run.err()).containsIgnoringCase(word.asText());
        }
        if (!one.has("matches")) {
            assertThat(run.status()).as(run.err()).isEqualTo(2);
            assertThat(run.err()).doesNotContain("\tat ");
            return;
        }
        List<String> wanted = elements(one.get("matches")).map(JsonNode::asText).toList();
        List<String> fields = wanted.stream().anyMatch(match -> match.endsWith("Z"))
                ? List.of("key", "index", "time")
                : List.of("key", "index");
        assertThat(run.records().stream()
                        .map(record -> fields.stream()
                                .filter(record::has)
                                .map(field -> record.get(field).asText())
                                .collect(Collectors.joining(" "))))
                .as(one.get("case").asText())
                .containsExactlyInAnyOrderElementsOf(wanted);
        if (one.has("shows")) {
            assertThat(run.records().stream().map(Cases::shown))
                    .containsExactlyElementsOf(
                            elements(one.get("shows")).map(JsonNode::asText).toList());
        }
    }

    private static String shown(JsonNode record) {
        return Stream.concat(
                        record.path("measures").properties().stream()
                                .map(measure -> measure.getKey() + "="
                                        + measure.getValue().asText()),
                        elements(record.path("events"))
                                .map(event -> event.get("as").asText(".") + "@" + event.get("index")))
                .collect(Collectors.joining(" "));
    }

    private static List<String> words(JsonNode text) {
        return Stream.of(text.asText().split("\\s+"))
                .filter(word -> !word.isEmpty())
                .toList();
    }

    private static Stream<JsonNode> elements(JsonNode list) {
        return StreamSupport.stream(list.spliterator(), false);
    }
}
