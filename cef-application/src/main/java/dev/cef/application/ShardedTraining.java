package dev.cef.application;

import dev.cef.domain.event.EventSource;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.learning.model.ModelMerger;
import dev.cef.domain.learning.model.TableModel;
import dev.cef.domain.learning.training.TrainingShard;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Training by several workers, each of which has a shard: all events of some of the keys. The result is the model file
 * that {@link ModelTraining#train} gives for all the events.
 *
 * <p>If {@link #needsSurvey}, each worker first makes a {@link #survey}, and one of them calls {@link #agree} on these.
 * Then each worker calls {@link #count}, and one calls {@link #merge}. The bytes between the steps are never stored.
 *
 * <p>A shard's events come in order of time, and do not end the episodes themselves. {@code streamTime} is the time of
 * the latest event in any shard.
 *
 * @param endEpisodes whether the end of the input ends every episode
 */
public record ShardedTraining(Loader loader, CompiledPattern pattern, boolean endEpisodes) {
    /** False if this pattern's training needs the whole history in order, so that one worker must do it all. */
    public boolean isPossible() {
        return TrainingShard.addsUp(pattern);
    }

    public boolean needsSurvey() {
        return TrainingShard.needsSurvey(pattern);
    }

    public byte[] survey(EventSource shard, long streamTime) {
        return new TrainingShard(pattern, shard, streamTime, endEpisodes).survey();
    }

    public byte[] agree(List<byte[]> surveys) {
        return TrainingShard.agree(pattern, surveys);
    }

    /** Null if the shard is empty. {@code agreed} is null unless there was a survey. */
    public byte @Nullable [] count(EventSource shard, long streamTime, byte @Nullable [] agreed) {
        TableModel part = new TrainingShard(pattern, shard, streamTime, endEpisodes).train(agreed, loader.limits());
        return part == null ? null : loader.encode(part);
    }

    /** Adds up the counts. A model that could not run is refused, and errors call it by {@code name}. */
    public LoadedModel merge(List<byte[]> counts, String name) {
        TableModel sum = counts.stream()
                .map(part -> (TableModel) loader.decode(part, name))
                .reduce(ModelMerger::merge)
                .orElseThrow(() ->
                        new InputException("there are no events to train on; check the input, and what was set aside"));
        loader.limits()
                .check(
                        Limit.SYMBOLS,
                        sum.vocabulary().symbols().size(),
                        pattern.definition().pattern(),
                        "use fewer features, or fewer bins");
        return loader.load(sum, pattern, name);
    }
}
