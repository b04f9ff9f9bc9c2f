package dev.cef.application.group;

import static java.util.Objects.requireNonNull;

import dev.cef.application.RunPlan;
import dev.cef.application.group.HeldResults.Held;
import dev.cef.domain.engine.Engine;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.EventConsumer;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.Text;
import dev.cef.domain.learning.model.BoostedForecaster;
import dev.cef.domain.packed.Memo;
import dev.cef.domain.port.Background;
import dev.cef.domain.port.Emit;
import dev.cef.domain.port.ResultSink;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One run of boosted trees on several cores. Each core's engine has a share of the keys, and their results are merged into the order in
 * which one engine would have given them. Events must come in order of time and without pauses, since results lag by some batches.
 */
public final class KeyShards implements EventConsumer {
    private static final int MOST_SHARDS = 8;
    private static final int BUCKET_BITS = 10;

    /** The batches of one round. Waking threads costs too much for fewer, and held forecasts take too much memory for more. */
    private static final int MOST_BATCHES = 16;

    /** A round has fewer batches where its forecasts are long: this, divided by their length. */
    private static final int HELD_LENGTH = 2048;

    /** What a shard found in each batch of a round, up to and with one that failed. */
    private record Outcome(
            List<List<Held>> results, @Nullable RuntimeException failure) {}

    private record Shard(int number, Engine engine, EventBatch own, HeldResults results) {}

    private final List<Shard> shards = new ArrayList<>();
    private final Background cores;
    private final Comparator<Held> order;
    private final int batchesInRound;
    private final int[] allColumns;
    private final Deque<EventBatch> spare = new ArrayDeque<>();

    /** By bucket of keys, its shard. The first round settles it. */
    private int[] owners = {};

    private List<EventBatch> gathered = new ArrayList<>();
    private List<EventBatch> running = List.of();
    private List<Supplier<Outcome>> outcomes = List.of();

    /** For a plan that it {@link #serves}. */
    public KeyShards(RunPlan plan, Emit emit, List<Text> copied, ResultSink sink, Background cores) {
        this.cores = cores;
        for (int number = 0; number < Math.min(MOST_SHARDS, cores.threads()); number++) {
            HeldResults results = new HeldResults();
            Engine engine = plan.start(emit, copied, results.before(sink, copied.size()));
            shards.add(new Shard(number, engine, new EventBatch(engine.schema()), results));
        }
        allColumns = IntStream.range(0, schema().inputs().size()).toArray();
        batchesInRound = Math.min(MOST_BATCHES, HELD_LENGTH / forecastLength(plan));
        // Of what one moment brings, an engine gives time-outs and silent keys first, then the ends of episodes; each
        // by key.
        boolean matchesAtEnds = plan.pattern().usesEnd();
        order = HeldResults.ORDER
                .thenComparing(result -> result.place() % 2 == 0 && matchesAtEnds && result.forecast() == null)
                .thenComparing(Held::key);
    }

    /** A table is faster than reading, and gains nothing. Silent keys could bring more forecasts in a round than fit in memory. */
    public static boolean serves(RunPlan plan, Emit emit, Background cores) {
        return cores.threads() > 1
                && forecastLength(plan) <= HELD_LENGTH / 2
                && plan.schema(List.of()).keyed()
                && !(plan.pattern().usesEnd() && plan.pattern().timesOut())
                && (emit == Emit.CHANGES
                        || requireNonNull(plan.forecaster())
                                        .model()
                                        .pattern()
                                        .forecast()
                                        .everyNanos()
                                == 0);
    }

    private static int forecastLength(RunPlan plan) {
        return plan.forecaster() instanceof BoostedForecaster boosted
                ? boosted.model().horizons().last()
                : Integer.MAX_VALUE;
    }

    /** The columns that batches must have. */
    public Schema schema() {
        return shards.get(0).engine().schema();
    }

    @Override
    public void accept(EventBatch batch) {
        if (batch.size() > 0) {
            EventBatch copy = spare.isEmpty() ? new EventBatch(schema()) : spare.pop();
            copy.setSize(0);
            copy.append(batch, allColumns, 0, batch.size());
            gathered.add(copy);
        }
        if (gathered.size() == batchesInRound) {
            nextRound();
        }
    }

    @Override
    public void endEpisodes() {
        finish();
        List<Held> results = new ArrayList<>();
        for (Shard shard : shards) {
            shard.own().setSize(0);
            shard.results().start(shard.own());
            shard.engine().endEpisodes();
            results.addAll(shard.results().take());
        }
        HeldResults.pass(results, Comparator.comparing(Held::key));
    }

    /** Passes on the results of all events so far. After a fault of an engine it does nothing. */
    public void finish() {
        while (!gathered.isEmpty() || !running.isEmpty()) {
            nextRound();
        }
    }

    /** A shard starts on the next round as soon as it has done the last, whose results are passed on meanwhile. */
    private void nextRound() {
        List<EventBatch> last = running;
        List<Supplier<Outcome>> lastOutcomes = outcomes;
        List<EventBatch> round = gathered;
        owners = owners.length == 0 ? share(round) : owners;
        List<Supplier<Outcome>> started = new ArrayList<>();
        for (Shard shard : round.isEmpty() ? List.<Shard>of() : shards) {
            started.add(new Memo<>(cores.start(() -> {
                Outcome before =
                        last.isEmpty() ? null : lastOutcomes.get(shard.number()).get();
                return before != null && before.failure() != null ? before : run(shard, round);
            })));
        }
        gathered = new ArrayList<>();
        running = List.of();
        List<Outcome> ended = lastOutcomes.stream().map(Supplier::get).toList();
        for (int batch = 0; batch < last.size(); batch++) {
            pass(ended, batch);
        }
        spare.addAll(last);
        running = round;
        outcomes = started;
    }

    private void pass(List<Outcome> ended, int batch) {
        List<Held> results = new ArrayList<>();
        ended.forEach(outcome -> results.addAll(outcome.results().get(batch)));
        RuntimeException failure = null;
        for (Outcome outcome : ended) {
            if (outcome.failure() != null && outcome.results().size() == batch + 1) {
                // Beyond its last result, that shard might have had more.
                int known = outcome.results().get(batch).stream()
                        .mapToInt(Held::place)
                        .max()
                        .orElse(-1);
                results.removeIf(result -> result.place() > known);
                failure = failure == null ? outcome.failure() : failure;
            }
        }
        HeldResults.pass(results, order);
        if (failure != null) {
            throw failure;
        }
    }

    private Outcome run(Shard shard, List<EventBatch> round) {
        List<List<Held>> results = new ArrayList<>();
        EventBatch own = shard.own();
        for (EventBatch batch : round) {
            int size = 0;
            for (int row = 0; row < batch.size(); row++) {
                if (owners[bucket(batch.keys()[row])] == shard.number()) {
                    own.copyRow(batch, row, size++);
                }
            }
            own.setSize(size);
            own.setProvenance(batch.provenance());
            shard.results().start(batch);
            try {
                shard.engine().accept(own);
                shard.engine().advanceTo(batch.times()[batch.size() - 1]);
            } catch (RuntimeException e) {
                return new Outcome(results, e);
            } finally {
                results.add(shard.results().take());
            }
        }
        return new Outcome(results, null);
    }

    /** Gives the busiest buckets out first, each to the shard that has least so far. */
    private int[] share(List<EventBatch> round) {
        int[] events = new int[1 << BUCKET_BITS];
        round.forEach(batch -> Arrays.stream(batch.keys(), 0, batch.size()).forEach(key -> events[bucket(key)]++));
        int[] given = new int[events.length];
        int[] loads = new int[shards.size()];
        IntStream.range(0, events.length)
                .boxed()
                .sorted(Comparator.comparingInt(bucket -> -events[bucket]))
                .forEachOrdered(bucket -> {
                    int idlest = IntStream.range(0, loads.length)
                            .boxed()
                            .min(Comparator.comparingInt(shard -> loads[shard]))
                            .orElseThrow();
                    given[bucket] = events[bucket] == 0 ? bucket % loads.length : idlest;
                    loads[idlest] += events[bucket];
                });
        return given;
    }

    /** Another mixer than that of the engine's own table, whose keys would else crowd a part of it. */
    private static int bucket(String key) {
        return (key.hashCode() * 0x85EBCA6B) >>> (Integer.SIZE - BUCKET_BITS);
    }
}
