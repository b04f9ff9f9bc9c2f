package dev.cef.benchmarks;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** A line of the table: what is compared with what, and the target. */
record Row(String name, String work, List<Contender> contenders, Function<Figures, Verdict> judge) {
    static final String HEADER =
            "| row | work | CEF | beside | its speed | ratio | target | met |\n" + "|---".repeat(8) + "|";

    private static final String CARDS = "in memory, cards, order 7, one thread";
    private static final String OPERATOR = "the Flink operator, cards, order 7, parallelism 1";
    private static final double NO_TARGET = 0;
    private static final int MOST_BYTES = 128;
    private static final double MOST_MODEL_BYTES = 159e6 / 5;
    private static final int LONG_PAUSE_MILLIS = 100;
    private static final double START_SECONDS = 0.55;

    static final List<Row> ALL = List.of(
            ratio("loop", CARDS, Contender.ORDER_7, "a hand-written loop", Contender.HAND_LOOP, 0.5),
            ratio("esper", CARDS, Contender.ORDER_7, "Esper 9 `match_recognize`", Contender.ESPER, 4),
            ratio("flink", CARDS, Contender.ORDER_7, "Flink CEP, parallelism 1", Contender.FLINK, 100),
            ratio(
                    "rebound",
                    "in memory, trades, a reference under skip-till-any",
                    Contender.REBOUND,
                    "Esper 9 `match_recognize`",
                    Contender.ESPER_REBOUND,
                    20),
            ratio(
                    "rebound-filter",
                    "the same",
                    Contender.REBOUND,
                    "Esper behind a filter of the three kinds of trade",
                    Contender.ESPER_FILTERED_REBOUND,
                    NO_TARGET),
            ratio(
                    "climb",
                    "in memory, trades, references and measures",
                    Contender.CLIMB,
                    "Esper 9 `match_recognize`",
                    Contender.ESPER_CLIMB,
                    5),
            ratio(
                    "rebound-long",
                    "`rebound` with a window of 100 s",
                    Contender.LONG_REBOUND,
                    "10 s",
                    Contender.REBOUND,
                    0.5),
            ratio("climb-long", "`climb` with a window of 50 s", Contender.LONG_CLIMB, "5 s", Contender.CLIMB, 0.5),
            ratio(
                    "burst",
                    "in memory, `fail{5}` within two minutes",
                    Contender.BURST,
                    "a hand-written loop",
                    Contender.BURST_LOOP,
                    1.0 / 3),
            ratio("operator-cep", OPERATOR, Contender.FLINK_OPERATOR, "Flink CEP", Contender.FLINK, 5),
            ratio(
                    "operator-idle",
                    OPERATOR,
                    Contender.FLINK_OPERATOR,
                    "a keyed job that does nothing",
                    Contender.FLINK_IDLE,
                    0.5),
            ratio(
                    "operator-disk",
                    "the Flink operator on RocksDB, 500,000 cards, one core",
                    Contender.FLINK_ROCKS_ONE_CORE,
                    "100 cards on the heap",
                    Contender.FLINK_OPERATOR_ONE_CORE,
                    NO_TARGET),
            ratio(
                    "brest",
                    "in memory, Brest with rings",
                    Contender.BREST,
                    "a loop that only computes the haversine",
                    Contender.HAVERSINE,
                    0.7),
            ratio(
                    "adapt",
                    "in memory, cards, order 7, adapting and rebuilding on one thread",
                    Contender.ADAPTING,
                    "not adapting",
                    Contender.ORDER_7,
                    0.5),
            ratio("order", "in memory, cards, order 32", Contender.ORDER_32, "order 1", Contender.ORDER_1, 0.8),
            ratio(
                    "order-brest",
                    "in memory, Brest, order 32",
                    Contender.BREST_ORDER_32,
                    "order 1",
                    Contender.BREST_ORDER_1,
                    0.8),
            ratio(
                    "csv1",
                    "a sorted CSV file to `--emit changes`, one core",
                    Contender.CHANGES_ONE_CORE,
                    "FastCSV only reading it",
                    Contender.FAST_CSV_ONE_CORE,
                    0.7),
            ratio(
                    "csv2",
                    "a sorted CSV file to `--emit changes`, two cores",
                    Contender.CHANGES,
                    "FastCSV only reading it",
                    Contender.FAST_CSV,
                    1.2),
            ratio(
                    "unsorted",
                    "that file without `--sorted`",
                    Contender.CHANGES_UNSORTED,
                    "with it",
                    Contender.CHANGES,
                    0.7),
            ratio(
                    "all",
                    "that file to `--emit all` as JSON Lines",
                    Contender.ALL,
                    "`--emit changes`",
                    Contender.CHANGES,
                    0.4),
            ratio(
                    "adapt-csv",
                    "that file with `--adapt`",
                    Contender.CHANGES_ADAPTING,
                    "without it",
                    Contender.CHANGES,
                    0.5),
            ratio(
                    "process",
                    "the whole `./cef forecast --sorted --emit changes` process, ten million rows",
                    Contender.PROCESS,
                    "a mawk script that only detects",
                    Contender.MAWK,
                    2.5),
            ratio(
                    "train",
                    "training at order 7 on 750,000 events",
                    Contender.TRAINING,
                    "detecting on them",
                    Contender.DETECTING,
                    1.0 / 3),
            ratio(
                    "jsonl",
                    "that process on JSON Lines",
                    Contender.JSON_LINES,
                    "the same events as CSV",
                    Contender.PROCESS,
                    0.5),
            new Row("jsonl-memory", "its peak memory", List.of(Contender.JSON_LINES_MEMORY), Row::jsonMemory),
            ratio(
                    "parquet",
                    "the whole `./cef detect` process, ten million rows of Parquet",
                    Contender.PARQUET,
                    "the same events as CSV",
                    Contender.DETECT_CSV,
                    1),
            ratio(
                    "ten",
                    "ten patterns in one read of a CSV file",
                    Contender.TEN_PATTERNS,
                    "one of them",
                    Contender.ONE_PATTERN,
                    1.0 / 3),
            ratio(
                    "hundred",
                    "in memory, a hundred patterns that share conditions",
                    Contender.HUNDRED_PATTERNS,
                    "Esper with the same hundred",
                    Contender.ESPER_HUNDRED,
                    20),
            ratio(
                    "cores",
                    "boosted trees on a CSV file, two cores",
                    Contender.BOOSTED,
                    "one core",
                    Contender.BOOSTED_ONE_CORE,
                    1.7),
            new Row(
                    "small-heap",
                    "ten million events in a heap of 512 MB",
                    List.of(Contender.SMALL_HEAP),
                    Row::smallHeap),
            new Row(
                    "model-memory",
                    "a tree of order 20, with 100,000 states",
                    List.of(Contender.HIGHER_ORDER),
                    Row::modelMemory),
            ratio(
                    "grpc",
                    "`cef serve`, durable, gRPC in batches",
                    Contender.SERVER,
                    "a service that only echoes",
                    Contender.ECHO,
                    0.7),
            ratio(
                    "page",
                    "that server with the live score and an open page",
                    Contender.SERVER_WITH_PAGE,
                    "with neither",
                    Contender.SERVER_UNSCORED,
                    0.8),
            ratio(
                    "http",
                    "that server over HTTP, with JSON Lines",
                    Contender.SERVER_OVER_HTTP,
                    "gRPC in batches",
                    Contender.SERVER,
                    0.25),
            new Row(
                    "top",
                    "the top twenty of a million keys, while events flow",
                    List.of(Contender.RANKING),
                    Row::ranking),
            new Row("keys", "ten million live keys", List.of(Contender.KEYS), Row::keys),
            new Row("start", "`./cef detect` on ten rows", List.of(Contender.TEN_ROWS), Row::start));

    /** The cells from our figure to the target. */
    record Verdict(List<String> cells, boolean met) {}

    String line(Figures figures) {
        Verdict verdict = judge.apply(figures);
        return "| `%s` | %s | %s | %s |"
                .formatted(name, work, String.join(" | ", verdict.cells()), verdict.met() ? "yes" : "**no**");
    }

    private static Row ratio(String name, String work, Contender ours, String beside, Contender theirs, double target) {
        return new Row(name, work, List.of(ours, theirs), figures -> {
            double ratio = figures.get("ratio");
            String quartiles = digits(figures.get("low")) + " to " + digits(figures.get("high"));
            return new Verdict(
                    List.of(
                            speed(figures.get("ours")),
                            beside,
                            speed(figures.get("theirs")),
                            times(ratio) + " (" + quartiles + ")",
                            target == NO_TARGET ? "none" : times(target)),
                    ratio >= target);
        });
    }

    private static Verdict keys(Figures figures) {
        String found = String.format(
                Locale.ROOT,
                "%.0f bytes a key; longest batch %.0f ms, or %.0f ms without the collector",
                figures.get("bytes"),
                figures.get("pause"),
                figures.get("ownPause"));
        return new Verdict(
                List.of(found, "", "", "", MOST_BYTES + " bytes, " + LONG_PAUSE_MILLIS + " ms"),
                figures.get("bytes") <= MOST_BYTES && figures.get("pause") <= LONG_PAUSE_MILLIS);
    }

    private static Verdict jsonMemory(Figures figures) {
        double ratio = figures.get("ours") / figures.get("theirs");
        return new Verdict(
                List.of(
                        megabytes(figures.get("ours")),
                        "the same events as CSV",
                        megabytes(figures.get("theirs")),
                        times(ratio),
                        "at most 2 x"),
                ratio <= 2);
    }

    /** Had either failed, the row would have been left out. */
    private static Verdict smallHeap(Figures figures) {
        return alone(
                "`evaluate` " + digits(figures.get("evaluate")) + " s, `tune` " + digits(figures.get("tune")) + " s",
                "they run",
                true);
    }

    private static Verdict modelMemory(Figures figures) {
        return alone(
                megabytes(figures.get("model")), megabytes(MOST_MODEL_BYTES), figures.get("model") <= MOST_MODEL_BYTES);
    }

    private static Verdict ranking(Figures figures) {
        return alone(
                "median " + digits(figures.get("median")) + " ms; 19 in 20 within " + digits(figures.get("slow"))
                        + " ms; longest " + digits(figures.get("longest")) + " ms",
                LONG_PAUSE_MILLIS + " ms",
                figures.get("slow") <= LONG_PAUSE_MILLIS);
    }

    private static Verdict alone(String found, String target, boolean met) {
        return new Verdict(List.of(found, "", "", "", target), met);
    }

    private static String megabytes(double bytes) {
        return digits(bytes / 1e6) + " MB";
    }

    private static Verdict start(Figures figures) {
        double seconds = 10 / figures.get("speed");
        return new Verdict(
                List.of(String.format(Locale.ROOT, "%.2f s", seconds), "", "", "", START_SECONDS + " s"),
                seconds <= START_SECONDS);
    }

    private static String speed(double events) {
        return digits(events / 1e6) + " M/s";
    }

    private static String times(double ratio) {
        return digits(ratio) + " x";
    }

    private static String digits(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
    }
}
