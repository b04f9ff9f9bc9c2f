package dev.cef.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The paper's experiments, through the command line, as Markdown tables. */
public final class Experiments {
    private static final String CARDS = """
            name: cards
            key: card
            time: timestamp
            define:
              rise: amountDiff > 0
            pattern: rise{7}
            features:
              - amountDiff > 100
            forecast:
              within: 8
            """;

    private static final String BREST = """
            name: brest
            key: mmsi
            time: timestamp
            gap: 30m
            define:
              inside: InsidePort(-4.47530, 48.38273, 5)
              outside: not inside
            pattern: outside* outside outside inside
            features:
            """;
    private static final String NARROW_RINGS = "  - bins(DistanceTo(-4.47530, 48.38273), 5, 6, 7, 8, 9, 10)\n";
    private static final String WIDE_RINGS = "  - bins(DistanceTo(-4.47530, 48.38273), 5, 8, 11, 14, 17, 20)\n";
    private static final String HEADING = "  - HeadingTowards(-4.47530, 48.38273, 5)\n";

    private static final String NEW_YORK = """
            name: new-york
            key: MMSI
            time: BaseDateTime
            gap: 30m
            define:
              inside: InsidePort(-74.013, 40.701, 2)
              outside: not inside
            pattern: outside outside inside
            features:
              - bins(DistanceTo(-74.013, 40.701), 2, 3, 4, 5)
            """;

    private static final String HELPDESK = """
            name: helpdesk
            key: CaseID
            time: CompleteTimestamp
            define:
              closed: ActivityID = 6
            pattern: ~closed closed
            features:
              - values(ActivityID)
            """;
    private static final String ORDERS = "--order=1,2,3,4,5,6,7";
    private static final String NEAR = ORDERS + " --distance=0,0.5";
    private static final String RATIO = " --learner=ratio";
    private static final String EVERY_MODEL = " --model=mean,hmm,states,full,embedding,paths,tree" + RATIO;

    private final Path brest;
    private final Path newYork;
    private final Path helpdesk;
    private final Path scratch;

    private Experiments(Path data, Path scratch) {
        brest = data.resolve("ais/brest-vessel.csv");
        newYork = data.resolve("ais/new-york-day.csv");
        helpdesk = data.resolve("process/helpdesk.csv");
        this.scratch = scratch;
    }

    public static void main(String[] arguments) throws IOException {
        Path scratch = Files.createTempDirectory("cef-experiments");
        scratch.toFile().deleteOnExit();
        Experiments experiments = new Experiments(Path.of(arguments[0]), scratch);
        for (Path file : List.of(experiments.brest, experiments.newYork, experiments.helpdesk)) {
            if (!Files.isReadable(file)) {
                System.err.println(file + " cannot be read; give the folder that holds ais/ and process/");
                System.exit(2);
            }
        }
        if (arguments.length == 1) {
            experiments.cards();
            experiments.oneShip();
            experiments.manyShips();
        }
        experiments.inTime();
    }

    private void cards() throws IOException {
        Path events = temporary("cards.csv");
        Runs.cef(List.of("generate", "cards", "--events=1000000", "--keys=100", "--seed=1", "-o", events.toString()));
        Runs runs = new Runs(pattern("cards", CARDS), events, "--split=0.75 --sorted");
        List<JsonNode> scores = both(runs, ORDERS, EVERY_MODEL);
        for (int band = 0; band < 4; band++) {
            JsonNode range = scores.get(0).at("/bands/" + band);
            byOrder(
                    "Cards: AUC at distances " + range.get("low") + " to " + range.get("high"),
                    scores,
                    "/bands/" + band + "/auc");
        }
        byOrder("Cards: states of the chain", scores, "/states");
        logLoss("Cards", runs);
    }

    private void oneShip() throws IOException {
        Runs narrow = brest("narrow", NARROW_RINGS);
        byOrder("Brest, 1 km rings: AUC at distances 0 to 0.5", both(narrow, NEAR, EVERY_MODEL), "/auc");
        byOrder(
                "Brest, 1 km rings: AUC at distances 0.5 to 1",
                both(narrow, ORDERS + " --distance=0.5,1", " --model=mean,hmm,states,full,tree" + RATIO),
                "/auc");
        logLoss("Brest, 1 km rings", narrow);
        String trees = " --model=full,tree" + RATIO;
        byOrder("Brest, 3 km rings: AUC at distances 0 to 0.5", both(brest("wide", WIDE_RINGS), NEAR, trees), "/auc");
        byOrder(
                "Brest, 1 km rings and heading: AUC at distances 0 to 0.5",
                both(brest("heading", NARROW_RINGS + HEADING), NEAR, trees),
                "/auc");

        heading("Brest, 1 km rings: `paths` at order 6, by its cut-off", Stream.of("cut-off", "AUC", "ECE", "recall"));
        for (String cutOff : List.of("0", "0.0001", "0.001", "0.01", "0.05", "0.1", "0.2")) {
            JsonNode score = narrow.evaluate("--distance=0,0.5 --model=paths --order=6 --cut-off=" + cutOff + RATIO)
                    .get(0);
            row(Stream.concat(
                    Stream.of(cutOff), Stream.of("/auc", "/ece", "/recall").map(at -> figure(score.at(at)))));
        }
    }

    private void manyShips() throws IOException {
        Runs runs = new Runs(pattern("new-york", NEW_YORK), newYork, "--folds=4");
        List<JsonNode> scores = both(runs, NEAR, " --model=mean,hmm,states,full,tree" + RATIO);
        scores.addAll(runs.evaluate(NEAR + " --scope=key"));
        byOrder("New York, many ships: AUC at distances 0 to 0.5", scores, "/auc");
    }

    private void inTime() throws IOException {
        heading(
                "Forecasts in time, beside events times the mean step",
                Stream.concat(Stream.of("file", "within"), SimpleRule.COLUMNS.stream()));
        inTime("helpdesk", pattern("helpdesk", HELPDESK), helpdesk, "1h", "1d", "7d");
        inTime("New York", pattern("new-york", NEW_YORK), newYork, "5m", "15m", "1h");
    }

    private static void inTime(String name, Path pattern, Path events, String... durations) {
        for (String within : durations) {
            row(Stream.concat(Stream.of(name, within), SimpleRule.compare(pattern, events, within)));
        }
    }

    private static void logLoss(String title, Runs runs) {
        byOrder(
                title + ": log-loss of the next symbol, in bits",
                both(runs, ORDERS + " --task=next", " --model=full,tree" + RATIO),
                "/logLoss");
    }

    /** The paper's models, and then the default one. */
    private static List<JsonNode> both(Runs runs, String flags, String models) {
        List<JsonNode> scores = new ArrayList<>(runs.evaluate(flags + models));
        scores.addAll(runs.evaluate(flags));
        return scores;
    }

    private Runs brest(String name, String features) throws IOException {
        return new Runs(
                pattern(name, BREST + features),
                brest,
                "--folds=4 --columns=timestamp,mmsi,lon,lat,speed,heading,cog,annotation");
    }

    private Path pattern(String name, String text) throws IOException {
        return Files.writeString(temporary(name + ".yaml"), text);
    }

    private Path temporary(String name) {
        Path file = scratch.resolve(name);
        file.toFile().deleteOnExit();
        return file;
    }

    /** A row for each model, and a column for each order; {@code figure} points into a record. */
    private static void byOrder(String title, List<JsonNode> scores, String figure) {
        Map<String, Map<Integer, String>> rows = new LinkedHashMap<>();
        for (JsonNode score : scores) {
            String name = "`" + score.get("model").asText() + "`"
                    + (score.hasNonNull("learner") ? ", " + score.get("learner").asText() : "")
                    + (score.get("scope").asText().equals("key") ? ", for each key" : "");
            rows.computeIfAbsent(name, fresh -> new LinkedHashMap<>())
                    .put(score.get("order").asInt(0), figure(score.at(figure)));
        }
        int first = scores.stream().allMatch(score -> score.hasNonNull("order")) ? 1 : 0;
        List<Integer> orders = IntStream.rangeClosed(first, 7).boxed().toList();
        heading(
                title,
                Stream.concat(
                        Stream.of("model"), orders.stream().map(order -> order == 0 ? "no order" : order.toString())));
        rows.forEach((name, cells) ->
                row(Stream.concat(Stream.of(name), orders.stream().map(order -> cells.getOrDefault(order, "")))));
    }

    private static String figure(JsonNode value) {
        return value.isIntegralNumber()
                ? String.format(Locale.ROOT, "%,d", value.asLong())
                : value.isNumber() ? String.format(Locale.ROOT, "%.3f", value.asDouble()) : "-";
    }

    private static void heading(String title, Stream<String> columns) {
        List<String> names = columns.toList();
        System.out.println("\n### " + title + "\n");
        row(names.stream());
        System.out.println("|---".repeat(names.size()) + "|");
    }

    private static void row(Stream<String> cells) {
        System.out.println("| " + String.join(" | ", cells.toList()) + " |");
    }
}
