package dev.cef.benchmarks;

import dev.cef.adapters.file.cell.TextCells;
import dev.cef.adapters.flink.Forecasting;
import dev.cef.adapters.flink.Setup;
import dev.cef.application.Loader;
import dev.cef.domain.event.Schema;
import dev.cef.domain.port.CellFormat;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.sink.v2.DiscardingSink;
import org.jspecify.annotations.Nullable;

/** A keyed job in event time on a local cluster, with CEF's operator or with nothing after the shuffle. */
final class FlinkKeyed implements Work {
    // Flink copies its functions by serialising them, so they reach this JVM's data through static fields.
    private static Payments input = Payments.present();
    private static final Tally TALLY = new Tally();
    private static final AtomicLong FIRST_EVENT = new AtomicLong();
    private static final AtomicLong LAST_EVENT = new AtomicLong();
    private static final long MILLI = 1_000_000;
    private static long arrived;

    private final byte @Nullable [] model;
    private final String backend;

    private record Bundled() implements Setup {
        @Override
        public Loader loader() {
            return Models.FILES.loader();
        }

        @Override
        public CellFormat.Reader cells(Schema schema) {
            return new TextCells().reader("", "");
        }
    }

    private FlinkKeyed(byte @Nullable [] model, String backend) {
        this.model = model;
        this.backend = backend;
    }

    static FlinkKeyed forecasting() {
        return new FlinkKeyed(cardsModel(), "hashmap");
    }

    /** With so many cards that the operator's cache seldom has the one that pays. */
    static FlinkKeyed onRocksDb() {
        input = Payments.generate(Models.FILES, 2, 1_000_000, 500_000);
        return new FlinkKeyed(cardsModel(), "rocksdb");
    }

    static FlinkKeyed idle() {
        return new FlinkKeyed(null, "hashmap");
    }

    private static byte[] cardsModel() {
        return Models.cards(7).toBytes();
    }

    @Override
    public void check() throws Exception {
        lap();
        if (model != null) {
            TALLY.endCheck().mustBe(input.matches());
        }
    }

    /** From the sink's first event to its last: the start of the cluster and its operators is not counted. */
    @Override
    public double speed() throws Exception {
        return lap() * 1e9 / (LAST_EVENT.get() - FIRST_EVENT.get());
    }

    @Override
    public long lap() throws Exception {
        StreamExecutionEnvironment flink = StreamExecutionEnvironment.createLocalEnvironment(
                1, Configuration.fromMap(Map.of("state.backend.type", backend)));
        flink.getConfig().enableObjectReuse();
        // With one key group the source reads one range, in order.
        flink.setMaxParallelism(1);
        DataStream<Tuple3<String, Long, Double>> payments = flink.fromSequence(0, input.size() - 1L)
                .map(FlinkKeyed::payment, Types.TUPLE(Types.STRING, Types.LONG, Types.DOUBLE));
        if (model == null) {
            payments.assignTimestampsAndWatermarks(
                            WatermarkStrategy.<Tuple3<String, Long, Double>>forMonotonousTimestamps()
                                    .withTimestampAssigner((payment, earlier) -> payment.f1))
                    .keyBy(payment -> payment.f0, Types.STRING)
                    .filter(payment -> arrive())
                    .sinkTo(new DiscardingSink<>());
        } else {
            Forecasting.ofModel(new Bundled(), model, "model")
                    .onObjects(payments, (payment, fields) -> {
                        fields.accept("card", payment.f0);
                        fields.accept("timestamp", payment.f1);
                        fields.accept("amount", payment.f2);
                    })
                    .results()
                    .filter(result -> {
                        result.sendTo(TALLY);
                        return result.isMatch() || arrive();
                    })
                    .sinkTo(new DiscardingSink<>());
        }
        arrived = 0;
        flink.execute();
        if (arrived != input.size()) {
            throw new IllegalStateException("expected " + input.size() + " events at the sink, but got " + arrived);
        }
        return arrived;
    }

    private static Tuple3<String, Long, Double> payment(Long number) {
        int row = number.intValue();

        return Tuple3.of(input.cards()[row], input.times()[row] / MILLI, input.amounts()[row]);
    }

    private static boolean arrive() {
        if (++arrived == 1) {
            FIRST_EVENT.set(System.nanoTime());
        } else if (arrived == input.size()) {
            LAST_EVENT.set(System.nanoTime());
        }
        return true;
    }
}
