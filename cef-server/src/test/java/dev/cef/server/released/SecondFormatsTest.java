package dev.cef.server.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.sun.net.httpserver.HttpServer;
import dev.cef.adapters.http.webhook.WebhookFile;
import dev.cef.server.Cef;
import dev.cef.server.send.Served;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.DescribeRequest;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Version 2 of the pattern file, the model file and the snapshot, and the formats that came with them, are still read and give what they
 * gave. {@link #main} wrote the files, which are never written again.
 */
class SecondFormatsTest {
    static final Path FOLDER = Released.FOLDER.resolveSibling("formats-2");
    private static final Path MODEL = FOLDER.resolve("memory.model");
    private static final Path HOOKS = FOLDER.resolve("webhooks.yaml");
    private static final int SNAPSHOT = 300;
    private static final int LOGGED = 320;
    private static final int ALL = 360;

    @TempDir
    Path scratch;

    /** The argument is a folder for scratch files. The webhook is this program's own, and refuses every notice. */
    public static void main(String[] arguments) throws Exception {
        Path scratch = Path.of(arguments[0]);
        Cef.run("train", FOLDER.resolve("memory.yaml"), events(scratch, 2000, 2400), "-o", MODEL)
                .succeeds();
        Files.write(
                FOLDER.resolve("memory.jsonl"),
                Cef.run("forecast", MODEL, events(scratch, 0, ALL), "--events", "--why")
                        .succeeds()
                        .out()
                        .lines()
                        .skip(540)
                        .toList());
        HttpServer refusing = HttpServer.create(
                new InetSocketAddress(
                        "127.0.0.1", WebhookFile.read(HOOKS).get(0).url().getPort()),
                0);
        refusing.start();
        try (Served server = new Served(scratch, "--webhooks", HOOKS, "--deploy", MODEL, "--events")) {
            String to = "--to=" + server.address();
            Cef.run("threshold", "memory", "0.9", to).succeeds();
            Cef.run("rollback", "memory", to).succeeds();
            Cef.run("deploy", MODEL, "--candidate", "--threshold=0.2", to).succeeds();
            Cef.run("send", "memory", events(scratch, 0, SNAPSHOT), to).succeeds();
            server.stop();
            server.start();
            Cef.run("send", "memory", events(scratch, SNAPSHOT, LOGGED), to).succeeds();
            Files.writeString(
                    FOLDER.resolve("score.json"),
                    Cef.run("score", "memory", to).succeeds().out());
        }
        refusing.stop(0);
        Released.copy(scratch.resolve("state"), FOLDER.resolve("state"));
        Files.write(
                FOLDER.resolve("cef.binpb"),
                FileDescriptorSet.newBuilder()
                        .addFile(DeployRequest.getDescriptor().getFile().toProto())
                        .build()
                        .toByteArray());
    }

    @Test
    void theModelAndThePatternGiveTheSameRecords() throws IOException {
        assertEndsAsStored(
                Cef.run("forecast", MODEL, events(scratch, 0, ALL), "--events", "--why")
                        .records(),
                stored("memory.jsonl"));
        assertEndsAsStored(
                Cef.run("detect", FOLDER.resolve("memory.yaml"), events(scratch, 0, ALL), "--events")
                        .records(),
                stored("memory.jsonl").stream()
                        .filter(record -> record.has("measures"))
                        .toList());
    }

    @Test
    void theStateFolderKeepsItsEpisodesScoreCandidateRevisionsAndBacklog() throws Exception {
        Released.copy(FOLDER.resolve("state"), scratch.resolve("state"));
        try (Released.Service service = new Released.Service(
                scratch.resolve("state"), WebhookFile.read(HOOKS).get(0).subscription())) {
            String to = "--to=" + service.address();
            assertEndsAsStored(Cef.run("score", "memory", to).records(), stored("score.json"));
            assertThat(Cef.run("revisions", "memory", to).succeeds().out())
                    .contains("\"restores\":1", "\"threshold\":0.9");
            assertThat(service.calls()
                            .describe(DescribeRequest.newBuilder()
                                    .setName("memory")
                                    .build())
                            .getWebhooks(0)
                            .getBacklog())
                    .isGreaterThan(50);
            List<JsonNode> sent = Cef.run("send", "memory", events(scratch, LOGGED, ALL), "--events", "--why", to)
                    .records();
            assertThat(sent).hasSizeGreaterThan(ALL - LOGGED);
            assertEndsAsStored(stored("memory.jsonl"), sent);
        }
    }

    private static void assertEndsAsStored(List<JsonNode> now, List<JsonNode> then) {
        assertThat(then).isNotEmpty();
        for (int back = 1; back <= then.size(); back++) {
            ReleasedFilesTest.assertHolds(
                    now.get(now.size() - back), then.get(then.size() - back), back + " from the end");
        }
    }

    private static List<JsonNode> stored(String name) throws IOException {
        return new Cef(0, Files.readString(FOLDER.resolve(name)), "").records();
    }

    private static Path events(Path scratch, int from, int to) throws IOException {
        return Released.csv(scratch.resolve("events.csv"), Released.LIVE.subList(from, to));
    }
}
