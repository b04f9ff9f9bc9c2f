package dev.cef.adapters.flink;

import dev.cef.application.ModelTraining;
import dev.cef.application.ShardedTraining;
import dev.cef.domain.event.EventConsumer;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.LimitException;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is to be learned, and each step of learning it, as a worker does it. */
record TrainingSteps(
        PlanSource.OfPattern source, Training.Adjustment adjustment, List<String> fields, boolean endEpisodes)
        implements ReadOperator.Schemas {

    ShardedTraining sharded() {
        return new ShardedTraining(source.setup().loader(), source.compile(adjustment), endEpisodes);
    }

    @Override
    public Schema first() {
        return ModelTraining.schema(source.compile(adjustment), () -> fields);
    }

    @Override
    public CompiledPattern pattern() {
        return source.compile(adjustment);
    }

    byte[] survey(ShardOperator.Shard shard) {
        return sharded().survey(eventsOf(shard, false), shard.latest());
    }

    byte @Nullable [] count(ShardOperator.Shard shard) {
        return sharded().count(eventsOf(shard, false), shard.latest(), shard.agreed());
    }

    byte[] merge(List<byte[]> counts) {
        return sharded().merge(counts, source.name()).toBytes();
    }

    byte[] trainAlone(ShardOperator.Shard all) {
        return ModelTraining.train(source.setup().loader(), source.compile(adjustment), eventsOf(all, endEpisodes))
                .load(source.name())
                .toBytes();
    }

    private EventSource eventsOf(ShardOperator.Shard shard, boolean ending) {
        return new EventSource() {
            @Override
            public void read(Schema schema, EventConsumer consumer) {
                EventBatcher batcher = new EventBatcher(
                        schema,
                        consumer::accept,
                        late -> {
                            throw new IllegalStateException("sorted events cannot be late, but this is: " + late);
                        },
                        overLimit -> {
                            throw new LimitException(overLimit);
                        });
                shard.events().sort(new EventOrder(pattern()));
                shard.events().forEach(batcher::add);
                batcher.flush();
                if (ending) {
                    consumer.endEpisodes();
                }
            }

            @Override
            public List<String> fields(Schema known) {
                return fields;
            }
        };
    }
}
