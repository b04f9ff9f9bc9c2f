package dev.cef.benchmarks;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.flink.api.common.functions.MapFunction;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.cep.CEP;
import org.apache.flink.cep.nfa.aftermatch.AfterMatchSkipStrategy;
import org.apache.flink.cep.pattern.Pattern;
import org.apache.flink.cep.pattern.conditions.SimpleCondition;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.DataStreamUtils;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;

/**
 * Flink CEP detecting seven rises in a row, as one chain of operators on a local cluster. It is spared what it can be:
 * processing time needs no sorting, and a rise is marked before the pattern, which then never looks back.
 */
final class FlinkCep implements Work {
    // Flink copies its functions by serialising them, so they reach this JVM's data through static fields.
    private static final Payments PAYMENTS = Payments.present();
    private static final Tally TALLY = new Tally();
    private static final AtomicLong FIRST_EVENT = new AtomicLong();
    private static final AtomicLong LAST_EVENT = new AtomicLong();

    /** From a row's number to its card, its time, and whether it is a rise. */
    private static final class Rises implements MapFunction<Long, Tuple3<String, Long, Boolean>> {
        private static final long serialVersionUID = 1;

        private final Map<String, Double> last = new HashMap<>();

        @Override
        public Tuple3<String, Long, Boolean> map(Long number) {
            int row = number.intValue();
            if (row == 0 || row == PAYMENTS.size() - 1) {
                (row == 0 ? FIRST_EVENT : LAST_EVENT).set(System.nanoTime());
            }
            double amount = PAYMENTS.amounts()[row];
            Double before = last.put(PAYMENTS.cards()[row], amount);
            return Tuple3.of(PAYMENTS.cards()[row], PAYMENTS.times()[row], before != null && amount > before);
        }
    }

    @Override
    public void check() throws Exception {
        lap();
        TALLY.endCheck().mustBe(PAYMENTS.matches());
    }

    /** The cluster's start and end are not counted. */
    @Override
    public double speed() throws Exception {
        return lap() * 1e9 / (LAST_EVENT.get() - FIRST_EVENT.get());
    }

    @Override
    public long lap() throws Exception {
        StreamExecutionEnvironment flink = StreamExecutionEnvironment.createLocalEnvironment(1);
        flink.getConfig().enableObjectReuse();
        // With one key group the source reads one range, in order.
        flink.setMaxParallelism(1);
        DataStream<Tuple3<String, Long, Boolean>> events =
                flink.fromSequence(0, PAYMENTS.size() - 1L).map(new Rises());
        Pattern<Tuple3<String, Long, Boolean>, ?> rises = Pattern.<Tuple3<String, Long, Boolean>>begin(
                        "rise", AfterMatchSkipStrategy.noSkip())
                .where(SimpleCondition.of(event -> event.f2))
                .times(7)
                .consecutive();
        CEP.pattern(DataStreamUtils.reinterpretAsKeyedStream(events, event -> event.f0, Types.STRING), rises)
                .inProcessingTime()
                .select(FlinkCep::report, Types.LONG)
                .sinkTo(new DiscardingSink<>());
        flink.execute();
        return PAYMENTS.size();
    }

    private static Long report(Map<String, List<Tuple3<String, Long, Boolean>>> match) {
        Tuple3<String, Long, Boolean> seventh =
                match.getOrDefault("rise", List.of()).get(6);
        TALLY.match(seventh.f0, seventh.f1);
        return seventh.f1;
    }
}
