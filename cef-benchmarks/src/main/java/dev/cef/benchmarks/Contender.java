package dev.cef.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;

/** Everything that is measured. */
enum Contender {
    ORDER_1,
    ORDER_7,
    ORDER_32,
    ADAPTING,
    HAND_LOOP,
    ESPER,
    FLINK,
    FLINK_OPERATOR,
    FLINK_OPERATOR_ONE_CORE,
    FLINK_ROCKS_ONE_CORE,
    FLINK_IDLE,
    BREST,
    BREST_ORDER_1,
    BREST_ORDER_32,
    HAVERSINE,
    REBOUND,
    LONG_REBOUND,
    ESPER_REBOUND,
    ESPER_FILTERED_REBOUND,
    CLIMB,
    LONG_CLIMB,
    ESPER_CLIMB,
    BURST,
    BURST_LOOP,
    CHANGES_ONE_CORE,
    CHANGES,
    CHANGES_UNSORTED,
    CHANGES_ADAPTING,
    ALL,
    FAST_CSV_ONE_CORE,
    FAST_CSV,
    PROCESS,
    MAWK,
    JSON_LINES,
    JSON_LINES_MEMORY,
    PARQUET,
    DETECT_CSV,
    ONE_PATTERN,
    TEN_PATTERNS,
    HUNDRED_PATTERNS,
    ESPER_HUNDRED,
    BOOSTED,
    BOOSTED_ONE_CORE,
    SMALL_HEAP,
    SERVER,
    SERVER_UNSCORED,
    SERVER_WITH_PAGE,
    SERVER_OVER_HTTP,
    ECHO,
    RANKING,
    TRAINING,
    DETECTING,
    KEYS,
    TEN_ROWS,
    BASE,
    MORE_EVENTS,
    MORE_KEYS,
    HIGHER_ORDER,
    MORE_SYMBOLS;

    private static final Duration TURN = Duration.ofMillis(100);

    int cores() {
        return name().endsWith("_ONE_CORE") ? 1 : 2;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** Generates the files that it reads, so that its own JVM has run nothing else. */
    void prepare() throws Exception {
        switch (this) {
            case CHANGES_ONE_CORE, CHANGES, CHANGES_UNSORTED, CHANGES_ADAPTING, ALL, FAST_CSV_ONE_CORE, FAST_CSV ->
                FromFile.forecastHere();
            case ONE_PATTERN, TEN_PATTERNS -> Inputs.cards(Inputs.WARM_ROWS);
            case BOOSTED, BOOSTED_ONE_CORE -> FromFile.boostedHere();
            case JSON_LINES, JSON_LINES_MEMORY -> {
                Inputs.asJsonLines(tenMillion());
                PROCESS.prepare();
            }
            case PARQUET -> Inputs.asParquet(tenMillion());
            case PROCESS, MAWK, DETECT_CSV, SMALL_HEAP -> {
                FromFile.forecastProcess(tenMillion());
                FromFile.detectProcess().lap();
            }
            case TEN_ROWS -> FromFile.detectProcess().lap();
            default -> {
                // It reads no generated file.
            }
        }
    }

    /** Checks and warms up, and gives what is done at each turn. */
    Callable<Figures> ready(Path data) throws Exception {
        return switch (this) {
            case ORDER_1 -> turns(InMemory.forecasting(Models.cards(1), Payments.present()));
            case ORDER_7 -> turns(InMemory.forecasting(Models.cards(7), Payments.present()));
            case ORDER_32 -> turns(InMemory.forecasting(Models.cards(32), Payments.present()));
            case ADAPTING -> turns(InMemory.adapting(Models.cards(7), Payments.present()));
            case HAND_LOOP -> turns(new HandLoop());
            case ESPER -> turns(new Esper(Payments.present(), 1));
            case FLINK -> turns(new FlinkCep());
            case FLINK_ROCKS_ONE_CORE -> turns(FlinkKeyed.onRocksDb());
            case FLINK_OPERATOR, FLINK_OPERATOR_ONE_CORE -> turns(FlinkKeyed.forecasting());
            case FLINK_IDLE -> turns(FlinkKeyed.idle());
            case BREST -> turns(new Brest(data).forecasting(6));
            case BREST_ORDER_1 -> turns(new Brest(data).forecasting(1));
            case BREST_ORDER_32 -> turns(new Brest(data).forecasting(32));
            case REBOUND -> turns(Trades.read(data).rebound(10));
            case LONG_REBOUND -> turns(Trades.read(data).rebound(100));
            case ESPER_REBOUND -> turns(EsperTrades.rebound(Trades.read(data), false));
            case ESPER_FILTERED_REBOUND -> turns(EsperTrades.rebound(Trades.read(data), true));
            case CLIMB -> turns(Trades.read(data).climb(5));
            case LONG_CLIMB -> turns(Trades.read(data).climb(50));
            case ESPER_CLIMB -> turns(EsperTrades.climb(Trades.read(data)));
            case BURST -> turns(new Logins().withCef());
            case BURST_LOOP -> turns(new Logins());
            case HAVERSINE -> turns(new Brest(data));
            case CHANGES_ONE_CORE, CHANGES -> turns(FromFile.forecastHere("--sorted", "--emit=changes"));
            case CHANGES_UNSORTED -> turns(FromFile.forecastHere("--emit=changes"));
            case CHANGES_ADAPTING -> turns(FromFile.forecastHere("--sorted", "--emit=changes", "--adapt"));
            case ALL -> turns(FromFile.forecastHere("--sorted", "--emit=all"));
            case FAST_CSV_ONE_CORE, FAST_CSV -> turns(new FastCsvAlone(Inputs.cards(Inputs.WARM_ROWS)));
            case PROCESS -> turns(FromFile.forecastProcess(tenMillion()));
            case JSON_LINES -> turns(FromFile.forecastProcess(Inputs.asJsonLines(tenMillion())));
            case JSON_LINES_MEMORY -> Footprint::jsonLinesBesideCsv;
            case PARQUET -> turns(FromFile.detectProcess(Inputs.risingInParquet(), Inputs.asParquet(tenMillion())));
            case DETECT_CSV -> turns(FromFile.detectProcess(Inputs.RISING, tenMillion()));
            case ONE_PATTERN -> turns(FromFile.detectHere(1));
            case TEN_PATTERNS -> turns(FromFile.detectHere(10));
            case HUNDRED_PATTERNS -> turns(new ManyPatterns(100));
            case ESPER_HUNDRED -> turns(new Esper(ManyPatterns.present(), 100));
            case BOOSTED, BOOSTED_ONE_CORE -> turns(FromFile.boostedHere());
            case SMALL_HEAP -> Footprint::evaluateAndTune;
            case SERVER -> turns(ServerWork.overGrpc());
            case SERVER_UNSCORED -> turns(ServerWork.overGrpc("--max-score-bytes=1"));
            case SERVER_WITH_PAGE -> turns(ServerWork.withOpenPage());
            case SERVER_OVER_HTTP -> turns(ServerWork.overHttp());
            case ECHO -> turns(ServerWork.echo());
            case RANKING -> ServerWork::ranking;
            case MAWK -> turns(FromFile.mawk());
            case TRAINING -> turns(new TrainingWork(Models.pattern(Inputs.RISING, 7), Payments.past()));
            case DETECTING -> turns(InMemory.detecting(Models.pattern(Inputs.RISING, 7), Payments.past()));
            case KEYS -> ManyKeys::measure;
            case TEN_ROWS -> () -> new Figures(Map.of("speed", Laps.measure(FromFile.detectProcess())));
            case BASE -> new Growth(300_000, 3_000, 2, 5)::measure;
            case MORE_EVENTS -> new Growth(3_000_000, 3_000, 2, 5)::measure;
            case MORE_KEYS -> new Growth(300_000, 30_000, 2, 5)::measure;
            case HIGHER_ORDER -> new Growth(300_000, 3_000, 20, 5)::measure;
            case MORE_SYMBOLS -> new Growth(300_000, 3_000, 2, 50)::measure;
        };
    }

    private static Inputs.Cards tenMillion() throws IOException {
        return Inputs.cards(Inputs.PROCESS_ROWS);
    }

    private static Callable<Figures> turns(Work work) throws Exception {
        Laps.warmUp(work);
        return () -> new Figures(Map.of("speed", Laps.speed(work, TURN)));
    }
}
