package dev.cef.benchmarks;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.events.ReadOptions;
import dev.cef.application.LoadedModel;
import dev.cef.application.ModelEvaluation;
import dev.cef.application.RunPlan;
import dev.cef.domain.engine.Engine;
import dev.cef.domain.event.EventLog;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.fault.Source;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.port.Attachments;
import dev.cef.domain.port.Emit;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The command behind {@code cef-benchmarks/boosted}. */
public final class BoostedRatios {
    private BoostedRatios() {}

    /** A piece of work whose answer the tests check. */
    private record Lap(long events, Runnable work) implements Work {
        @Override
        public void check() {
            lap();
        }

        @Override
        public long lap() {
            work.run();
            return events;
        }
    }

    /** Takes Brest's pattern file, the folder of its two parts, and LightGBM's two figures. */
    public static void main(String[] arguments) throws Exception {
        CompiledPattern pattern = Models.FILES.pattern(
                Path.of(arguments[0]),
                read -> read.withSettings(read.forecast(), read.model().with("kind", "boosted")));
        EventLog past = read(pattern, Path.of(arguments[1], "train.csv"));
        EventLog later = read(pattern, Path.of(arguments[1], "test.csv"));
        double seconds = (double) past.size() / Laps.measure(new Lap(past.size(), () -> Models.train(pattern, past)));
        LoadedModel model = Models.train(pattern, past);
        System.out.println("| work | CEF | LightGBM | ratio |\n|---|---|---|---|");
        double theirs = Double.parseDouble(arguments[2]);
        System.out.printf(
                Locale.ROOT, "| training | %.2f s | %.2f s | %.2f x the time |%n", seconds, theirs, seconds / theirs);
        for (Emit emit : List.of(Emit.CHANGES, Emit.ALL)) {
            double speed = Laps.measure(new Lap(later.size(), () -> run(model, emit, later)));
            double peer = Double.parseDouble(arguments[3]);
            System.out.printf(
                    Locale.ROOT,
                    "| forecasting, `--emit %s` | %.2f M/s | %.2f M/s | %.2f x the speed |%n",
                    SettingValues.word(emit),
                    speed / 1e6,
                    peer / 1e6,
                    speed / peer);
        }
        System.out.println(
                "\n| events | fields | keys | training | forecasting | history held | model | running state |\n"
                        + "|---".repeat(8) + "|");
        for (int[] size :
                new int[][] {{50_000, 3, 1_000}, {500_000, 3, 1_000}, {50_000, 30, 1_000}, {50_000, 3, 10_000}}) {
            grow(size[0], size[1], size[2]);
        }
        System.out.println("\n" + Machine.describe());
    }

    /** Random fields, of which the first decides the matches. */
    private static void grow(int events, int fields, int keys) {
        Random random = new Random(1);
        Map<String, double[]> numbers = new TreeMap<>();
        Map<String, String[]> texts = new TreeMap<>();
        String[] digits = IntStream.range(0, 1_000).mapToObj(String::valueOf).toArray(String[]::new);
        for (int field = 0; field < fields; field++) {
            int[] values = random.ints(events, 0, digits.length).toArray();
            numbers.put("x" + field, Arrays.stream(values).asDoubleStream().toArray());
            texts.put(
                    "x" + field,
                    Arrays.stream(values).mapToObj(value -> digits[value]).toArray(String[]::new));
        }
        String[] names = IntStream.range(0, keys).mapToObj(key -> "key-" + key).toArray(String[]::new);
        Table table = new Table(
                random.ints(events, 0, keys).mapToObj(key -> names[key]).toArray(String[]::new),
                LongStream.range(0, events)
                        .map(second -> second * Trades.SECOND)
                        .toArray(),
                numbers,
                texts);
        String text =
                "key: k\ntime: t\ndefine: {high: x0 > 600}\npattern: high{3}\nmodel: {kind: boosted}\nfeatures: auto("
                        + String.join(", ", numbers.keySet()) + ")";
        CompiledPattern pattern = Models.FILES.loader().compile(new Source("growth", text), Attachments.of(Map.of()));
        long start = System.nanoTime();
        LoadedModel model = Models.train(pattern, table);
        long trained = System.nanoTime();
        run(model, Emit.CHANGES, table);
        long ran = System.nanoTime();
        byte[] file = model.toBytes();
        try {
            System.out.printf(
                    Locale.ROOT,
                    "| %,d | %d | %,d | %.1f s | %.2f s | %.1f MB | %.1f MB | %.1f MB |%n",
                    events,
                    fields,
                    keys,
                    (trained - start) / 1e9,
                    (ran - trained) / 1e9,
                    Heap.retainedBy(() -> ModelEvaluation.read(Models.FILES.loader(), pattern, table)) / 1e6,
                    Heap.retainedBy(() -> Models.FILES.loader().load(file, "model")) / 1e6,
                    Heap.retainedBy(() -> run(model, Emit.CHANGES, table)) / 1e6);
        } finally {
            java.lang.ref.Reference.reachabilityFence(List.of(table, model, file));
        }
    }

    private static Engine run(LoadedModel model, Emit emit, EventSource events) {
        Engine engine = RunPlan.forecasting(model).start(emit, List.of(), new Tally());
        events.read(engine.schema(), engine);
        return engine;
    }

    private static EventLog read(CompiledPattern pattern, Path file) {
        return ModelEvaluation.read(Models.FILES.loader(), pattern, new EventFiles(List.of(file), ReadOptions.STANDARD))
                .history();
    }
}
