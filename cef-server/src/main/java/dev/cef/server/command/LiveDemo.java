package dev.cef.server.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cef.adapters.file.output.OutputFile;
import dev.cef.cli.console.Console;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limits;
import dev.cef.server.serve.ServeOptions;
import dev.cef.server.serve.Serving;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;

/** {@code cef demo --live}: the commands that a user would type, run on generated events against a server on loopback. */
record LiveDemo(Console console, Path folder) {
    private static final int TRAINED = 30_000;

    /** These are sent at once, so that the page opens with a score. */
    private static final int EARLY = 10_000;

    private static final int LIVE = 100_000;

    /** {@code generator} is also its namespace; {@code rate} is in events a second. */
    private record Scene(String generator, String name, int keys, int rate, String pattern) {}

    private static final Scene CARDS = new Scene("cards", "rising-amounts", 100, 15, """
            version: 2
            name: rising-amounts
            key: card
            time: timestamp
            define:
              rise: amountDiff > 0
            pattern: rise{7}
            measures:
              amount: rise.amount
            features:
              - amountDiff > 100
            forecast:
              within: 8
              threshold: 0.2
            """);
    private static final Scene SHIPS = new Scene("vessels", "ship-arrival", 60, 30, """
            version: 2
            name: ship-arrival
            key: mmsi
            time: timestamp
            gap: 30m
            define:
              inside: InsidePort(-4.4753, 48.38273, 5)
              outside: not inside
            pattern: outside outside inside
            measures:
              knots: inside.sog
            features:
              - DistanceTo(-4.4753, 48.38273)
              - HeadingTowards(-4.4753, 48.38273, 1)
              - sog
            forecast:
              within: 15m
            """);

    void run(int httpPort) {
        console.note("generating events, and training three models ...");
        Stream.of(CARDS, SHIPS).forEach(this::prepare);
        quietly(
                "train",
                file(CARDS, ".yaml"),
                file(CARDS, "-history.csv"),
                "--model=tree",
                "--order=1",
                "-o",
                file(CARDS, "-candidate.model"));
        // A folder that was used before has a later time than the new events.
        String state = folder.resolve("state-" + Long.toHexString(System.currentTimeMillis()))
                .toString();
        ServeOptions options = CommandLine.populateCommand(
                new ServeOptions(), "--port=0", "--http-port=" + httpPort, "--state=" + state);
        Serving.run(options, FileLoader.create(Limits.STANDARD), console, this::play);
    }

    private void prepare(Scene scene) {
        OutputFile.write(Path.of(file(scene, ".yaml")), scene.pattern().getBytes(UTF_8));
        quietly(
                "generate",
                scene.generator(),
                "--keys=" + scene.keys(),
                "--events=" + (TRAINED + EARLY + LIVE),
                "-o",
                file(scene, "-live.csv"));
        try {
            List<String> lines = Files.readAllLines(Path.of(file(scene, "-live.csv")));
            int[] cuts = {1, 1 + TRAINED, 1 + TRAINED + EARLY, lines.size()};
            List<String> parts = List.of("-history.csv", "-early.csv", "-live.csv");
            for (int part = 0; part < parts.size(); part++) {
                Files.write(
                        Path.of(file(scene, parts.get(part))),
                        Stream.concat(Stream.of(lines.get(0)), lines.subList(cuts[part], cuts[part + 1]).stream())
                                .toList());
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write the demo's events: " + e.getMessage(), e);
        }
        quietly(
                "train",
                file(scene, ".yaml"),
                file(scene, "-history.csv"),
                "--model=boosted",
                "-o",
                file(scene, ".model"));
    }

    private void play(Serving.Addresses server) {
        String to = "--to=" + server.grpc();
        for (Scene scene : List.of(CARDS, SHIPS)) {
            String namespace = "--namespace=" + namespace(scene);
            quietly("deploy", file(scene, ".model"), "--events", to, namespace);
            if (scene.equals(CARDS)) {
                quietly("deploy", file(scene, "-candidate.model"), "--candidate", to, namespace);
            }
            quietly("send", scene.name(), file(scene, "-early.csv"), "--emit=changes", to, namespace);
            Thread replay = new Thread(
                    () -> {
                        if (run(
                                        OutputStream.nullOutputStream(),
                                        "send",
                                        scene.name(),
                                        file(scene, "-live.csv"),
                                        "--emit=changes",
                                        "--rate=" + scene.rate(),
                                        to,
                                        namespace)
                                == 0) {
                            console.note("all events of " + scene.name() + " have been replayed");
                        }
                    },
                    "cef-demo");
            replay.setDaemon(true);
            replay.start();
        }
        console.print("Ships and cards are being replayed. Open the page:\n  " + server.page()
                + "\nOr ask from another terminal:\n  "
                + System.getProperty("cef.command", "cef") + " top " + SHIPS.name() + " --namespace " + namespace(SHIPS)
                + " --to " + server.grpc()
                + "\nThe patterns, models and events are in " + folder + ". Ctrl-C ends it.\n");
    }

    private static String namespace(Scene scene) {
        return scene.equals(SHIPS) ? "ships" : scene.generator();
    }

    private String file(Scene scene, String ending) {
        return folder.resolve(scene.name() + ending).toString();
    }

    private static void quietly(String... command) {
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        if (run(said, command) != 0) {
            throw new InputException("the demo's 'cef " + command[0] + "' failed: "
                    + said.toString(UTF_8).strip());
        }
    }

    private static int run(OutputStream messages, String... command) {
        return Cli.run(
                new Console(
                        InputStream.nullInputStream(),
                        OutputStream.nullOutputStream(),
                        new PrintStream(messages, true, UTF_8),
                        false,
                        false),
                command);
    }
}
