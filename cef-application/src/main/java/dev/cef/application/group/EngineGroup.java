package dev.cef.application.group;

import dev.cef.application.RunPlan;
import dev.cef.domain.engine.Engine;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.LiveConsumer;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.Text;
import dev.cef.domain.port.Emit;
import dev.cef.domain.port.ResultSink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Several engines as one. Each gives the results that it would alone; together they come by event, and then in the plans' order. */
public final class EngineGroup implements LiveConsumer {
    /** {@code reportsKeys} is false where an earlier member has the same key, and so has told of the rows that lack it. */
    private record Member(Engine engine, EventBatch batch, int[] columns, int[] key, boolean reportsKeys) {}

    private final List<Member> members = new ArrayList<>();
    private final HeldResults results = new HeldResults();
    private final Schema schema;

    /** {@code sinks} gives each plan's by its number. */
    public EngineGroup(List<RunPlan> plans, Emit emit, List<Text> copied, IntFunction<ResultSink> sinks) {
        List<Engine> engines = IntStream.range(0, plans.size())
                .mapToObj(plan -> plans.get(plan).start(emit, copied, results.before(sinks.apply(plan), copied.size())))
                .toList();
        SharedSchema shared = new SharedSchema(
                engines.stream().map(Engine::schema).toList(),
                plans.stream().map(plan -> plan.pattern().definition().name()).toList());
        schema = shared.schema();
        for (Engine engine : engines) {
            int[] key = shared.keyColumns(engine.schema());
            members.add(new Member(
                    engine,
                    new EventBatch(engine.schema()),
                    shared.columns(engine.schema()),
                    key,
                    members.stream().noneMatch(earlier -> Arrays.equals(earlier.key(), key))));
        }
    }

    /** The columns that batches must have. */
    public Schema schema() {
        return schema;
    }

    public List<Engine> engines() {
        return members.stream().map(Member::engine).toList();
    }

    @Override
    public void accept(EventBatch batch) {
        run(batch, Engine::accept);
    }

    @Override
    public void acceptAhead(EventBatch single) {
        run(single, Engine::acceptAhead);
    }

    @Override
    public void advanceTo(long time) {
        members.forEach(member -> member.engine().advanceTo(time));
    }

    @Override
    public void startOver() {
        members.forEach(member -> member.engine().startOver());
    }

    @Override
    public void setTimeBack(long time) {
        members.forEach(member -> member.engine().setTimeBack(time));
    }

    @Override
    public void endEpisodes() {
        members.forEach(member -> member.engine().endEpisodes());
    }

    @Override
    public long shortestSpan() {
        return members.stream()
                .mapToLong(member -> member.engine().shortestSpan())
                .min()
                .orElseThrow();
    }

    /** What was found before a fault is passed on too. */
    private void run(EventBatch shared, BiConsumer<Engine, EventBatch> step) {
        try {
            for (Member member : members) {
                EventBatch own = member.batch();
                own.setSize(0);
                own.append(shared, member.columns(), 0, shared.size());
                if (member.key().length > 0) {
                    setKeys(member, shared);
                }
                results.start(shared);
                step.accept(member.engine(), own);
            }
        } finally {
            results.release();
        }
    }

    /** Drops the rows that lack a field of the member's key. */
    private static void setKeys(Member member, EventBatch shared) {
        EventBatch own = member.batch();
        List<String> parts = new ArrayList<>();
        int kept = 0;
        for (int row = 0; row < shared.size(); row++) {
            parts.clear();
            for (int column : member.key()) {
                String part = shared.texts(column)[row];
                if (part == null) {
                    break;
                }
                parts.add(part);
            }
            if (parts.size() == member.key().length) {
                if (kept < row) {
                    own.copyRow(own, row, kept);
                }
                own.keys()[kept++] = parts.size() == 1 ? parts.get(0) : Schema.joinKey(parts);
            } else if (member.reportsKeys()) {
                shared.provenance()
                        .noKey(
                                shared.origins()[row],
                                member.engine().schema().key().get(parts.size()));
            }
        }
        own.setSize(kept);
    }
}
