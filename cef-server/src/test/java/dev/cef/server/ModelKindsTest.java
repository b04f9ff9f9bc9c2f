package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModelKindsTest {
    @TempDir
    Path folder;

    private Path pattern;
    private Path events;

    @BeforeEach
    void write() {
        pattern = Habits.pattern(folder);
        events = Habits.events(folder, "events.csv", Habits.rows(400));
    }

    @Test
    void everyKindIsStoredTheSameEachTimeAndForecastsAndExplains() throws IOException {
        for (String kind : Habits.KINDS) {
            for (String scope : List.of("global", "key")) {
                byte[] first = Files.readAllBytes(train(kind, scope));
                Path model = train(kind, scope);
                assertThat(model).hasBinaryContent(first);
                Cef forecast = Cef.run("forecast", model, events);
                assertThat(forecast.records("forecast")).hasSize(400);
                assertThat(forecast.records("match"))
                        .isEqualTo(Cef.run("detect", pattern, events).records());
                assertThat(Cef.run("explain", model).succeeds().out())
                        .contains("Model: " + kind)
                        .doesNotContain("NaN");
                assertThat(Cef.run("explain", model, events, "--key=k1")
                                .succeeds()
                                .out())
                        .contains("% within 3, from ")
                        .doesNotContain("NaN");
            }
        }
    }

    @Test
    void theKindAndScopeCanStillChangeWhereTheFileHoldsWhatTheyNeed() {
        Path richest = train("hmm", "key");
        for (String kind : Habits.KINDS) {
            assertThat(Cef.run("forecast", richest, events, "--model=" + kind, "--scope=global")
                            .succeeds()
                            .out())
                    .isEqualTo(
                            Cef.run("forecast", train(kind, "global"), events).out());
        }
        Path plain = train("tree", "global");
        Cef.run("forecast", plain, events, "--model=hmm").isRefusedWith("no hidden model", "train again");
        Cef.run("forecast", plain, events, "--scope=key").isRefusedWith("--scope key", "train again");
    }

    /** The checksum is made right again, as a program that writes models would. */
    @Test
    void damagedMembersAreRefused() throws IOException {
        Path model = train("hmm", "key");
        Cef.run("forecast", changed(model, "/global", "order", "2"), events).succeeds();
        for (String part : List.of("/global", "/keys/k1")) {
            for (String damage : List.of(
                    " order -1",
                    " order \"two\"",
                    " windows [[1,99]]",
                    " windows [[0,1]]",
                    " windows [[1]]",
                    " windows [[1e308,0],[1e308,1]]",
                    " states {}",
                    " states [[0]]",
                    " states [[0,1,-1]]",
                    " states [[0,1,1,99,1]]",
                    " states [[0,1,1,0]]",
                    " states [[0,1,1,0,1e308,1,1e308]]",
                    " states [[999,1,1]]",
                    " hidden null",
                    " hidden {\"first\":[1],\"moves\":[[1]],\"shows\":[[1]]}",
                    "/hidden first []",
                    "/hidden first [1]",
                    "/hidden moves [[0]]",
                    "/hidden shows [[2]]")) {
                String[] words = damage.split(" ", 3);
                Cef run = Cef.run("forecast", changed(model, part + words[0], words[1], words[2]), events);
                assertThat(run.status()).as(part + damage).isEqualTo(2);
                run.isRefusedWith("changed.model", "again");
            }
        }
        Cef.run("forecast", changed(model, "", "keys", "[]"), events).isRefusedWith("damaged");
        Cef.run("forecast", changed(model, "", "keys", "null"), events).isRefusedWith("single keys");
    }

    private Path train(String kind, String scope) {
        Path model = folder.resolve(kind + "-" + scope + ".model");
        Cef.run("train", pattern, events, "--model=" + kind, "--scope=" + scope, "--order=2", "-o", model)
                .succeeds();
        return model;
    }

    private Path changed(Path model, String object, String member, String value) throws IOException {
        ObjectNode json = (ObjectNode) Cef.JSON.readTree(model.toFile());
        ((ObjectNode) json.at(object)).set(member, Cef.JSON.readTree(value));
        json.remove("checksum");
        String text = json.toString();
        String body = text.substring(0, text.length() - 1);
        CRC32C crc = new CRC32C();
        crc.update(body.getBytes(StandardCharsets.UTF_8));
        return Cef.write(
                folder,
                "changed.model",
                body + ",\"checksum\":\"" + HexFormat.of().toHexDigits((int) crc.getValue()) + "\"}");
    }
}
