package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class RecipesTest {
    @TempDir
    Path folder;

    @TestFactory
    List<DynamicTest> eachRecipePrintsWhatThePageShows() throws IOException {
        return examples("docs/recipes.md");
    }

    @TestFactory
    List<DynamicTest> eachRuleFromAnotherLanguagePrintsWhatThePageShows() throws IOException {
        return examples("docs/other-languages.md");
    }

    /** Each text block is the output for the latest yaml and csv blocks before it. */
    private List<DynamicTest> examples(String page) throws IOException {
        Matcher blocks = Pattern.compile("(?s)```(\\w+)\n(.*?)```").matcher(Files.readString(Cef.ROOT.resolve(page)));
        Map<String, String> latest = new HashMap<>();
        List<DynamicTest> tests = new ArrayList<>();
        while (blocks.find()) {
            latest.put(blocks.group(1), blocks.group(2));
            if (blocks.group(1).equals("text")) {
                Map<String, String> recipe = Map.copyOf(latest);
                tests.add(DynamicTest.dynamicTest(
                        "recipe " + (tests.size() + 1),
                        () -> assertThat(Cef.run(
                                                "detect",
                                                Cef.write(folder, "p.yaml", recipe.get("yaml")),
                                                Cef.write(folder, "e.csv", recipe.get("csv")),
                                                "--format=table")
                                        .succeeds()
                                        .out())
                                .isEqualToNormalizingWhitespace(recipe.get("text"))));
            }
        }
        assertThat(tests).isNotEmpty();
        return tests;
    }
}
