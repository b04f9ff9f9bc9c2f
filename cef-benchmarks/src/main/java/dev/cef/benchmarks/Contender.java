package dev.cef.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.Locale;

/** Everything that is measured. Each gets a JVM of its own, whose entry point is here. */
enum Contender {
    ORDER_1,
    ORDER_7,
    ORDER_32,
    ADAPTING,
    HAND_LOOP,
    ESPER,
    FLINK,
    FLINK_OPERATOR,
    FLINK_IDLE,
    BREST,
    HAVERSINE,
    CHANGES_ONE_CORE,
    CHANGES,
    CHANGES_UNSORTED,
    ALL,
    FAST_CSV_ONE_CORE,
    FAST_CSV,
    PROCESS,
    MAWK,
    TRAINING,
    DETECTING,
    KEYS,
    TEN_ROWS,
    BASE,
    MORE_EVENTS,
    MORE_KEYS,
    HIGHER_ORDER,
    MORE_SYMBOLS;

    /** Takes a contender's name, the data folder, and the file to write its figures to. */
    public static void main(String[] arguments) throws Exception {
        Figures figures = valueOf(arguments[0]).measure(Path.of(arguments[1]));
        new ObjectMapper().writeValue(Path.of(arguments[2]).toFile(), figures);
    }

    int cores() {
        return this == CHANGES_ONE_CORE || this == FAST_CSV_ONE_CORE ? 1 : 2;
    }

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** Generates the files that it reads, so that its own JVM has run nothing else. */
    void prepare() throws Exception {
        switch (this) {
            case CHANGES_ONE_CORE, CHANGES, CHANGES_UNSORTED, ALL, FAST_CSV_ONE_CORE, FAST_CSV ->
                FromFile.forecastHere();
            case PROCESS, MAWK -> {
                FromFile.forecastProcess();
                FromFile.detectProcess().lap();
            }
            case TEN_ROWS -> FromFile.detectProcess().lap();
            default -> {
                // It reads no generated file.
            }
        }
    }

    private Figures measure(Path data) throws Exception {
        return switch (this) {
            case ORDER_1 -> Laps.measure(InMemory.forecasting(Models.cards(1), Payments.present()));
            case ORDER_7 -> Laps.measure(InMemory.forecasting(Models.cards(7), Payments.present()));
            case ORDER_32 -> Laps.measure(InMemory.forecasting(Models.cards(32), Payments.present()));
            case ADAPTING -> Laps.measure(InMemory.adapting(Models.cards(7), Payments.present()));
            case HAND_LOOP -> Laps.measure(new HandLoop());
            case ESPER -> Laps.measure(new Esper());
            case FLINK -> Laps.measure(new FlinkCep());
            case FLINK_OPERATOR -> Laps.measure(FlinkKeyed.forecasting());
            case FLINK_IDLE -> Laps.measure(FlinkKeyed.idle());
            case BREST -> Laps.measure(new Brest(data).forecasting());
            case HAVERSINE -> Laps.measure(new Brest(data));
            case CHANGES_ONE_CORE, CHANGES -> Laps.measure(FromFile.forecastHere("--sorted", "--emit=changes"));
            case CHANGES_UNSORTED -> Laps.measure(FromFile.forecastHere("--emit=changes"));
            case ALL -> Laps.measure(FromFile.forecastHere("--sorted", "--emit=all"));
            case FAST_CSV_ONE_CORE, FAST_CSV -> Laps.measure(new FastCsvAlone(Inputs.cards(Inputs.WARM_ROWS)));
            case PROCESS -> Laps.measure(FromFile.forecastProcess());
            case MAWK -> Laps.measure(FromFile.mawk());
            case TRAINING -> Laps.measure(new Training(Models.pattern(Inputs.RISING, 7), Payments.past()));
            case DETECTING -> Laps.measure(InMemory.detecting(Models.pattern(Inputs.RISING, 7), Payments.past()));
            case KEYS -> ManyKeys.measure();
            case TEN_ROWS -> Laps.measure(FromFile.detectProcess());
            case BASE -> new Growth(300_000, 3_000, 2, 5).measure();
            case MORE_EVENTS -> new Growth(3_000_000, 3_000, 2, 5).measure();
            case MORE_KEYS -> new Growth(300_000, 30_000, 2, 5).measure();
            case HIGHER_ORDER -> new Growth(300_000, 3_000, 20, 5).measure();
            case MORE_SYMBOLS -> new Growth(300_000, 3_000, 2, 50).measure();
        };
    }
}
