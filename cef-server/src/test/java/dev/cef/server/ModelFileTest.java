package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelFileTest {
    private static final Path PATTERN = Cef.ROOT.resolve("examples/rising-amounts.yaml");

    @TempDir
    Path folder;

    private Path events;
    private Path model;

    @BeforeEach
    void train() {
        events = Cef.write(
                folder,
                "cards.csv",
                Cef.run("generate", "cards", "--events=2000", "--keys=5")
                        .succeeds()
                        .out());
        model = folder.resolve("cards.model");
        Cef.run("train", PATTERN, events, "--order=3", "-o", model).succeeds();
    }

    @Test
    void holdsItsPatternAndPluginsAndIsTheSameEachTime() throws IOException {
        Path again = folder.resolve("again.model");
        Cef.run("train", PATTERN, events, "--order=3", "-o", again).succeeds();

        assertThat(again).hasSameBinaryContentAs(model);
        var stored = Cef.JSON.readTree(model.toFile());
        assertThat(stored.get("version").asInt()).isEqualTo(1);
        assertThat(stored.get("pattern").asText()).isEqualTo(Files.readString(PATTERN));
        assertThat(stored.get("plugins").toString()).isEqualTo("[\"fraud\"]");
    }

    @Test
    void isRefusedWhereverItIsCutOff() throws IOException {
        byte[] whole = Files.readAllBytes(model);
        for (int length = 0; length < whole.length - 1; length += length < 40 || length > whole.length - 70 ? 1 : 37) {
            Cef.run("forecast", Files.write(folder.resolve("cut.model"), Arrays.copyOf(whole, length)), events)
                    .isRefusedWith("cut.model", "cut off");
        }
    }

    @Test
    void aChangedCountIsNoticed() throws IOException {
        Path edited =
                Cef.write(folder, "edited.model", Files.readString(model).replace("\"windows\":[[", "\"windows\":[[1"));

        Cef.run("forecast", edited, events).isRefusedWith("edited.model", "checksum is wrong");
    }

    @Test
    void indentingDoesNoHarm() throws IOException {
        Path indented = Cef.write(
                folder,
                "indented.model",
                "\uFEFF" + Cef.JSON.readTree(model.toFile()).toPrettyString().replace("\n", "\r\n"));

        assertThat(Cef.run("forecast", indented, events).succeeds().out())
                .isEqualTo(Cef.run("forecast", model, events).out());
    }

    @Test
    void aLaterFormatIsRefusedByName() {
        Path later = Cef.write(folder, "later.model", "{\"format\":\"cef-model\",\"version\":9,\"anything\":[]}");

        Cef.run("forecast", later, events).isRefusedWith("later.model", "version 9", "Upgrade");
    }

    @Test
    void aFailedTrainingLeavesTheOldModelWhole() throws IOException {
        byte[] before = Files.readAllBytes(model);
        Path bad = Cef.write(folder, "bad.csv", Files.readString(events) + "never,card-1,5,FR,shop,\n");

        Cef.run("train", PATTERN, bad, "--strict", "-o", model).isRefusedWith("bad.csv:2002");
        Cef.run("train", PATTERN, events, "--order=9", "--max-states=30", "-o", model)
                .isRefusedWith("--max-states");

        assertThat(model).hasBinaryContent(before);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("cards.csv", "cards.model", "bad.csv");
    }

    @Test
    void neverOverwritesAnInput() {
        Cef.run("train", PATTERN, events, "-o", events).isRefusedWith("would overwrite");
    }

    @Test
    void aLowerOrderAtRunTimeEqualsTrainingAtThatOrder() {
        Path lower = folder.resolve("lower.model");
        Cef.run("train", PATTERN, events, "--order=1", "--within=3", "-o", lower)
                .succeeds();

        assertThat(Cef.run("forecast", model, events, "--order=1", "--within=3")
                        .succeeds()
                        .out())
                .isEqualTo(Cef.run("forecast", lower, events).out())
                .isNotEqualTo(Cef.run("forecast", model, events, "--within=3").out());
        Cef.run("forecast", lower, events, "--order=2").isRefusedWith("up to order 1", "train again");
    }

    @Test
    void aLargeModelThatRunsStillSavesExplainsAndGivesDistributions() throws IOException {
        Path many = folder.resolve("many.csv");
        Path large = folder.resolve("large.model");
        Cef.run("generate", "cards", "--events=60000", "-o", many).succeeds();
        Cef.run("train", PATTERN, many, "--order=24", "--horizon=100", "-o", large)
                .succeeds();

        assertThat(dev.cef.api.Cef.create().load(large).toBytes()).isEqualTo(Files.readAllBytes(large));
        assertThat(Cef.run("explain", large).succeeds().out()).contains("order 24");
        assertThat(Cef.run("forecast", large, many, "--emit=changes", "--distribution")
                        .records("forecast"))
                .isNotEmpty()
                .allSatisfy(record -> assertThat(IntStream.range(0, 8)
                                .mapToDouble(wait ->
                                        record.get("distribution").get(wait).asDouble())
                                .sum())
                        .isCloseTo(record.get("probability").asDouble(), org.assertj.core.data.Offset.offset(1e-6)));
    }

    @Test
    void aPatternAndAModelAreNotMistakenForEachOther() {
        Cef.run("forecast", PATTERN, events).isRefusedWith("not a model", "cef train");
        Cef.run("detect", model, events).isRefusedWith("is a model", "cef forecast");
    }
}
