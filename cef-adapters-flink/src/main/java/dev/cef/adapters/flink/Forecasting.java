package dev.cef.adapters.flink;

import dev.cef.application.RunPlan;
import dev.cef.domain.event.Schema;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.port.Emit;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.flink.annotation.Internal;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.streaming.api.transformations.TwoInputTransformation;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * Adds the engine to a Flink job, which must run in streaming mode.
 *
 * <pre>{@code
 * DataStream<Result> results = Forecasting.ofModel(setup, Files.readAllBytes(model), "cards.model")
 *         .emit(Emit.CHANGES)
 *         .lateness(Duration.ofSeconds(5))
 *         .onObjects(payments, (payment, fields) -> {
 *             fields.accept("card", payment.card);
 *             fields.accept("time", payment.time);
 *             fields.accept("amount", payment.amount);
 *         })
 *         .results();
 * }</pre>
 */
public final class Forecasting {
    private final PlanSource source;
    private final RunPlan loaded;
    private Emit emit = Emit.ALL;
    private List<String> copied = List.of();
    private boolean events;
    private boolean distribution;
    private boolean why;
    private boolean endEpisodes;
    private @Nullable WatermarkStrategy<Event> watermarks;
    private @Nullable DataStream<byte[]> models;
    private String uid = "cef";

    private record Fields(PlanSource source, OutputOptions options) implements ReadOperator.Schemas {
        @Override
        public CompiledPattern pattern() {
            return source.load().pattern();
        }

        @Override
        public Schema first() {
            return source.load().schema(options.copiedFields());
        }

        @Override
        public Schema next(byte[] model) {
            return source.loadReplacement(source.load(), model).schema(options.copiedFields());
        }
    }

    private Forecasting(PlanSource source) {
        this.source = source;
        loaded = source.load();
        watermarks = GuardedWatermarks.of(loaded.pattern().shortestSpan(), Duration.ZERO);
    }

    /** Matches and forecasts, from the bytes of a model file. A damaged one is refused here, and called by {@code name}. */
    public static Forecasting ofModel(Setup setup, byte[] model, String name) {
        return new Forecasting(new PlanSource.OfModel(setup, model.clone(), name));
    }

    /** Matches alone, from the text of a pattern file and that of the files it names. */
    public static Forecasting ofPattern(Setup setup, String text, String name, Map<String, String> files) {
        return new Forecasting(new PlanSource.OfPattern(setup, name, text, Map.copyOf(files)));
    }

    /** Which forecasts come out; all, by default. */
    public Forecasting emit(Emit which) {
        emit = which;
        return this;
    }

    /** The fields to copy into each result. */
    public Forecasting with(List<String> fields) {
        copied = List.copyOf(fields);
        return this;
    }

    /** Whether matches list the events that made them. State that was saved with the other choice cannot be restored. */
    public Forecasting events(boolean wanted) {
        events = wanted;
        return this;
    }

    /** Whether forecasts carry their distribution. */
    public Forecasting distribution(boolean wanted) {
        distribution = wanted;
        return this;
    }

    /** Whether forecasts carry their reasons, which only boosted trees have. */
    public Forecasting why(boolean wanted) {
        why = wanted;
        return this;
    }

    /** Whether the end of the input ends every episode. */
    public Forecasting endEpisodes(boolean wanted) {
        endEpisodes = wanted;
        return this;
    }

    /** How long to wait for stragglers, in the events' own time; not at all, by default. */
    public Forecasting lateness(Duration lateness) {
        return watermarks(GuardedWatermarks.of(loaded.pattern().shortestSpan(), lateness));
    }

    /** In place of {@link #lateness}, as for idle inputs. The timestamps are the pattern's {@code time}. */
    public Forecasting watermarks(WatermarkStrategy<Event> strategy) {
        watermarks = strategy;
        return this;
    }

    /** Goes by the watermarks that the input has, such as a source's for each partition. They must follow the pattern's time. */
    public Forecasting inputWatermarks() {
        watermarks = null;
        return this;
    }

    /** Each of these model files replaces the running model and keeps the partial matches, or is refused. */
    public Forecasting models(DataStream<byte[]> files) {
        models = files;
        return this;
    }

    /** Names the operators' state in savepoints; {@code cef} by default. Each use in one job needs its own. */
    public Forecasting uid(String prefix) {
        uid = prefix;
        return this;
    }

    /** That of the first model. */
    @Internal
    public CompiledPattern pattern() {
        return loaded.pattern();
    }

    /** What the first model, and the copied fields, ask of events. */
    @Internal
    public Schema schema() {
        return loaded.schema(options().copiedFields());
    }

    public <T> Outputs<T> onObjects(DataStream<T> objects, FieldMapper<T> mapper) {
        return add(objects, new MapperDecoder<>(source.setup(), mapper));
    }

    @Internal
    public <T> Outputs<T> onMessages(DataStream<T> messages, Decoder<T> decoder) {
        return add(messages, decoder);
    }

    /** For events that an {@link Event.Maker} made. A field that they lack is missing, also for a later model. */
    @Internal
    public Outputs<Event> onEvents(DataStream<Event> events) {
        return add(events, null);
    }

    private OutputOptions options() {
        return new OutputOptions(emit, copied, events, distribution, why, endEpisodes);
    }

    private <T> Outputs<T> add(DataStream<T> input, @Nullable Decoder<T> decoder) {
        OutputTag<Tuple2<T, String>> unreadable = ReadOperator.unreadable(input);
        ReadOperator<T> reader = new ReadOperator<>(new Fields(source, options()), decoder, unreadable);
        // Through one subtask, so that all workers get the models in the same order.
        DataStream<byte[]> ordered = models == null
                ? null
                : models.map(bytes -> bytes, models.getType())
                        .name("CEF models")
                        .uid(uid + "-models")
                        .setParallelism(1);
        SingleOutputStreamOperator<Event> read = ordered == null || decoder == null
                ? input.transform("CEF read", Event.TYPE, reader)
                : input.connect(ordered.broadcast()).transform("CEF read", Event.TYPE, reader);
        // The input's parallelism keeps the order in which each key's events come.
        read.uid(uid + "-read").getTransformation().setParallelism(input.getParallelism(), false);
        DataStream<Tuple3<Integer, Long, byte[]>> broadcasts = read.getSideOutput(Broadcasts.ENDS);
        if (ordered != null) {
            broadcasts = Broadcasts.both(
                    broadcasts,
                    ordered.map(Broadcasts::model, Broadcasts.TYPE)
                            .name("CEF notices")
                            .uid(uid + "-notices")
                            .setParallelism(1));
        }
        SingleOutputStreamOperator<Result> results = run(timed(read), broadcasts);
        return new Outputs<>(
                results,
                results.getSideOutput(EngineOperator.LATE),
                read.getSideOutput(unreadable),
                Broadcasts.both(
                        read.getSideOutput(ReadOperator.WARNINGS), results.getSideOutput(ReadOperator.WARNINGS)),
                results.getSideOutput(EngineOperator.REFUSED_MODELS));
    }

    private DataStream<Event> timed(DataStream<Event> events) {
        return watermarks == null || loaded.pattern().time() == null
                ? events
                : events.assignTimestampsAndWatermarks(FrequentWatermarks.of(watermarks)
                                .withTimestampAssigner((event, earlier) -> event.millis()))
                        .uid(uid + "-watermarks");
    }

    private SingleOutputStreamOperator<Result> run(
            DataStream<Event> events, DataStream<Tuple3<Integer, Long, byte[]>> broadcasts) {
        KeySelector<Event, String> key = Event::key;
        SingleOutputStreamOperator<Result> results = events.keyBy(key, Types.STRING)
                .connect(broadcasts.broadcast())
                .transform(
                        "CEF " + loaded.pattern().definition().name(),
                        Result.TYPE,
                        new EngineOperator(source, options()))
                .uid(uid + "-engine");
        // Flink gives an operator keyed state by itself only if both of its inputs are keyed.
        @SuppressWarnings("unchecked")
        TwoInputTransformation<Event, ?, Result> step =
                (TwoInputTransformation<Event, ?, Result>) results.getTransformation();
        step.setStateKeySelectors(key, null);
        step.setStateKeyType(Types.STRING);
        return results;
    }
}
