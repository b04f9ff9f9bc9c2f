package dev.cef.benchmarks;

import dev.cef.application.LoadedModel;
import dev.cef.application.RunPlan;
import dev.cef.domain.engine.Engine;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.learning.model.TableForecaster;
import dev.cef.domain.learning.training.Corpus;
import dev.cef.domain.learning.training.Trainer;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.port.Emit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Training and forecasting in memory at one size. The features cut amounts into bins, to set the number of symbols. */
record Growth(int events, int keys, int order, int bins) {
    static final List<Contender> SIZES = List.of(
            Contender.BASE, Contender.MORE_EVENTS, Contender.MORE_KEYS, Contender.HIGHER_ORDER, Contender.MORE_SYMBOLS);

    private static final String PATTERN = """
            name: growth
            key: card
            time: timestamp
            define:
              rise: amountDiff > 0
            pattern: rise{7}
            features:
              - bins(amount, %s)
            """;

    Figures measure() throws Exception {
        Payments payments = Payments.generate(Models.FILES, 1, events, keys);
        Table table = payments.table();
        CompiledPattern pattern = Models.pattern(Inputs.write("growth.yaml", PATTERN.formatted(cuts(payments))), order);
        double training = Laps.measure(new TrainingWork(pattern, payments));
        LoadedModel model = Models.train(pattern, table);
        // The use cases hide the table and the training data, whose sizes are measured here.
        Supplier<Corpus> corpus = () -> Corpus.record(pattern, List.of(table), Limits.STANDARD);
        TableForecaster forecaster = TableForecaster.of(
                new Trainer(corpus.get(), Limits.STANDARD).train(), pattern, "model", Limits.STANDARD);
        Map<String, Double> figures = new HashMap<>(Map.of(
                "events", (double) events,
                "keys", (double) keys,
                "order", (double) order,
                "symbols", (double) forecaster.model().vocabulary().size(),
                "states", (double) forecaster.table().states(),
                "training", events / training));
        figures.put("corpus", Heap.retainedBy(corpus::get));
        figures.put("model", Heap.retainedBy(() -> Models.train(pattern, table)));
        figures.put("engine", Heap.retainedBy(() -> {
            Engine engine = RunPlan.forecasting(model).start(Emit.ALL, List.of(), new Tally());
            table.read(engine.schema(), engine);
            return engine;
        }));
        // Last, so that the events and the model are still in use while memory is counted.
        figures.put("forecasting", events / Laps.measure(InMemory.forecasting(model, payments)));
        return new Figures(figures);
    }

    static void print(Function<Contender, Figures> measured) {
        System.out.println("| size | events | keys | order | symbols | states | training | forecasting"
                + " | training data held | model | running state |");
        System.out.println("|---".repeat(11) + "|");
        Figures base = measured.apply(Contender.BASE);
        for (Contender size : SIZES) {
            Figures figures = measured.apply(size);
            List<String> cells = new ArrayList<>(List.of(size.label()));
            for (String count : List.of("events", "keys", "order", "symbols", "states")) {
                cells.add(String.format(Locale.ROOT, "%,.0f", figures.get(count)));
            }
            for (String time : List.of("training", "forecasting")) {
                cells.add(cell("%,.1f ms", figures.get(time) * 1e3, base.get(time) * 1e3));
            }
            for (String memory : List.of("corpus", "model", "engine")) {
                cells.add(cell("%,.2f MB", figures.get(memory) / 1e6, base.get(memory) / 1e6));
            }
            System.out.println("| " + String.join(" | ", cells) + " |");
        }
    }

    private static String cell(String format, double value, double base) {
        return String.format(Locale.ROOT, format + " (%.1f x)", value, value / base);
    }

    private String cuts(Payments payments) {
        double[] sorted = Arrays.stream(payments.amounts()).sorted().toArray();
        return IntStream.range(1, bins)
                .mapToObj(bin -> Double.toString(sorted[sorted.length / bins * bin]))
                .distinct()
                .collect(Collectors.joining(", "));
    }
}
