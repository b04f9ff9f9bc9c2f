package dev.cef.adapters.flink;

import dev.cef.application.ShardedTraining;
import dev.cef.domain.event.Schema;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.flink.annotation.Internal;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.util.MathUtils;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * Adds training to a Flink job over bounded input, in any order. Each worker keeps the events of its keys on the heap and
 * counts them, and the counts merge into the file that {@code cef train} would write. {@code order: auto}, {@code
 * features: auto} and {@code hmm} need the history in its order, so there all events go to one worker.
 */
public final class Training {
    private static final TypeInformation<byte[]> BYTES = PrimitiveArrayTypeInfo.BYTE_PRIMITIVE_ARRAY_TYPE_INFO;

    private final PlanSource.OfPattern source;
    private Adjustment adjustment = definition -> definition;
    private List<String> fields = List.of();
    private boolean endEpisodes;

    /** Overrides the file's settings, as flags do. */
    @FunctionalInterface
    @Internal
    public interface Adjustment extends UnaryOperator<PatternDefinition>, Serializable {}

    /**
     * What comes out of training.
     *
     * @param model one element: the bytes of the model file
     * @param unreadable rejected messages, each with the reason
     * @param warnings what was amiss in messages that were taken
     */
    public record Trained<T>(
            DataStream<byte[]> model, DataStream<Tuple2<T, String>> unreadable, DataStream<String> warnings) {}

    private static final class Keys implements KeySelector<Event, String> {
        private static final long serialVersionUID = 1;

        @Override
        public String getKey(Event event) {
            return event.key();
        }
    }

    private Training(PlanSource.OfPattern source) {
        this.source = source;
    }

    /** From the text of a pattern file, which errors call by {@code name}, and that of the files it names. */
    public static Training ofPattern(Setup setup, String text, String name, Map<String, String> files) {
        return new Training(new PlanSource.OfPattern(setup, name, text, Map.copyOf(files)));
    }

    @Internal
    public Training adjust(Adjustment settings) {
        adjustment = settings;
        return this;
    }

    /** The names of the events' fields, among which {@code features: auto} searches. */
    public Training fields(List<String> names) {
        fields = List.copyOf(names);
        return this;
    }

    /** Whether the end of the input ends every episode. */
    public Training endEpisodes(boolean wanted) {
        endEpisodes = wanted;
        return this;
    }

    @Internal
    public CompiledPattern pattern() {
        return steps().pattern();
    }

    /** What training asks of events. */
    @Internal
    public Schema schema() {
        return steps().first();
    }

    /** False if all events go to one worker. */
    public boolean isParallel() {
        return steps().sharded().isPossible();
    }

    public <T> Trained<T> onObjects(DataStream<T> objects, FieldMapper<T> mapper) {
        return add(objects, new MapperDecoder<>(source.setup(), mapper));
    }

    @Internal
    public <T> Trained<T> onMessages(DataStream<T> messages, Decoder<T> decoder) {
        return add(messages, decoder);
    }

    /** For events that an {@link Event.Maker} made by {@link #schema}. */
    @Internal
    public Trained<Event> onEvents(DataStream<Event> events) {
        return add(events, null);
    }

    private TrainingSteps steps() {
        return new TrainingSteps(source, adjustment, fields, endEpisodes);
    }

    private <T> Trained<T> add(DataStream<T> input, @Nullable Decoder<T> decoder) {
        TrainingSteps steps = steps();
        OutputTag<Tuple2<T, String>> unreadable = ReadOperator.unreadable(input);
        SingleOutputStreamOperator<Event> read =
                input.transform("CEF read", Event.TYPE, new ReadOperator<>(steps, decoder, unreadable));
        read.getTransformation().setParallelism(input.getParallelism(), false);
        return new Trained<>(
                train(steps, read, read.getSideOutput(Broadcasts.ENDS)),
                read.getSideOutput(unreadable),
                read.getSideOutput(ReadOperator.WARNINGS));
    }

    private static DataStream<byte[]> train(
            TrainingSteps steps, DataStream<Event> events, DataStream<Tuple3<Integer, Long, byte[]>> ends) {
        ShardedTraining sharded = steps.sharded();
        if (!sharded.isPossible()) {
            return onShards("CEF train", events, ends, steps::trainAlone).setParallelism(1);
        }
        DataStream<Tuple3<Integer, Long, byte[]>> broadcasts = ends;
        if (sharded.needsSurvey()) {
            broadcasts = Broadcasts.both(
                    ends,
                    onShards("CEF survey", events, ends, steps::survey)
                            .transform(
                                    "CEF bins",
                                    BYTES,
                                    new CombineOperator(all -> steps.sharded().agree(all)))
                            .setParallelism(1)
                            .map(Broadcasts::model, Broadcasts.TYPE)
                            .setParallelism(1));
        }
        return onShards("CEF count", events, broadcasts, steps::count)
                .transform("CEF merge", BYTES, new CombineOperator(steps::merge))
                .setParallelism(1);
    }

    /** Not {@code keyBy}: in batch mode Flink would sort by key, and lose the order of arrival. */
    private static SingleOutputStreamOperator<byte[]> onShards(
            String name,
            DataStream<Event> events,
            DataStream<Tuple3<Integer, Long, byte[]>> broadcasts,
            ShardOperator.Step step) {
        return events.partitionCustom((key, workers) -> MathUtils.murmurHash(key.hashCode()) % workers, new Keys())
                .connect(broadcasts.broadcast())
                .transform(name, BYTES, new ShardOperator(step));
    }
}
