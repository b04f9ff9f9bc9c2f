package dev.cef.domain.event.live;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.EventConsumer;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.LiveConsumer;
import dev.cef.domain.event.Provenance;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LiveOrderTest {
    private static final Input FIELD = Input.of(Text.of("x", "test"), Input.Kind.ANY);
    private static final Schema SCHEMA = new Schema(List.of(FIELD), FIELD, List.of(FIELD), 0);

    private static class Log implements EventConsumer, Provenance {
        final List<String> lines = new ArrayList<>();
        final List<EventBatch> batches = new ArrayList<>();
        long clock = Long.MIN_VALUE;

        @Override
        public void accept(EventBatch batch) {
            batches.add(batch);
            for (int row = 0; row < batch.size(); row++) {
                long event = batch.origins()[row];
                if (batch.numbers(0)[row] != (double) event
                        || !("t" + event).equals(batch.texts(0)[row])
                        || !batch.keys()[row].equals("k" + event)) {
                    throw new AssertionError("event " + event + " has another's cells");
                }
                clock = Math.max(clock, batch.times()[row]);
                lines.add(event + " at " + clock);
            }
        }

        @Override
        public void endEpisodes() {
            lines.add("end");
        }

        @Override
        public String describe(long origin) {
            return "event " + origin;
        }

        @Override
        public void late(long origin) {
            throw new AssertionError("only an engine knows what is late");
        }

        @Override
        public void wild(long origin) {
            lines.add("wild " + origin);
        }

        EventBatch batch(int from, int to, long... times) {
            EventBatch batch = new EventBatch(SCHEMA, to - from);
            for (int event = from; event < to; event++) {
                batch.keys()[event - from] = "k" + event;
                batch.times()[event - from] = times[event];
                batch.origins()[event - from] = event;
                batch.numbers(0)[event - from] = event;
                batch.texts(0)[event - from] = "t" + event;
            }
            batch.setSize(to - from);
            batch.setProvenance(this);
            return batch;
        }
    }

    private static final class LiveLog extends Log implements LiveConsumer {
        @Override
        public void advanceTo(long time) {
            clock = Math.max(clock, time);
        }

        @Override
        public void acceptAhead(EventBatch single) {
            lines.add("ahead " + single.origins()[0]);
        }

        @Override
        public void startOver() {
            clock = Long.MIN_VALUE;
        }
    }

    @Test
    void agreesWithItsTwinHoweverEventsAreBatchedAndWhereverItIsRestored() {
        for (int seed = 0; seed < 4000; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            LatenessPolicy patience =
                    new LatenessPolicy(random.nextBoolean() ? 0 : random.nextInt(60), random.nextInt(40));
            long[] times = new long[random.nextInt(50)];
            long time = 0;
            for (int event = 0; event < times.length; event++) {
                time += random.nextInt(random.nextInt(10) == 0 ? 100 : 5);
                times[event] = time + (random.nextInt(6) == 0 ? random.nextInt(-200, 200) : -random.nextInt(8));
            }
            boolean live = random.nextBoolean();
            Log log = live ? new LiveLog() : new Log();
            LiveOrder order = new LiveOrder(SCHEMA, patience, log);
            int from = 0;
            while (from < times.length) {
                int to = Math.min(times.length, from + random.nextInt(9));
                order.accept(log.batch(from, to, times));
                order = random.nextInt(3) == 0 ? LiveOrder.restore(SCHEMA, patience, log, order.state(), log) : order;
                from = to;
            }
            order.flush();
            assertThat(log.lines).as("seed " + seed).isEqualTo(new NaiveOrder(times, patience, live).log);
            assertThat(order.held()).isZero();
        }
    }

    @Test
    void disorderWithinTheLatenessIsStablySorted() {
        SplittableRandom random = new SplittableRandom(1);
        long[] times = IntStream.range(0, 9000)
                .mapToLong(event -> event / 3 + random.nextInt(1000))
                .toArray();
        Log log = new LiveLog();
        LiveOrder order = new LiveOrder(SCHEMA, new LatenessPolicy(1000, 5000), log);
        for (int from = 0; from < times.length; from += 1000) {
            order.accept(log.batch(from, from + 1000, times));
        }
        order.flush();
        assertThat(log.lines)
                .isEqualTo(IntStream.range(0, times.length)
                        .boxed()
                        .sorted(Comparator.comparingLong(event -> times[event]))
                        .map(event -> event + " at " + times[event])
                        .toList());
    }

    @Test
    void anOrderlyBatchGoesOnUncopied() {
        Log log = new LiveLog();
        LiveOrder order = new LiveOrder(SCHEMA, LatenessPolicy.STANDARD, log);
        order.accept(log.batch(0, 2, 1, 2));
        EventBatch batch = log.batch(0, 3, 3, 3, 4);
        order.accept(batch);
        assertThat(log.batches).last().isSameAs(batch);
    }

    @Test
    void advancingReleasesWhatWaitedAndConfirmsAJump() {
        Log log = new LiveLog();
        LiveOrder order = new LiveOrder(SCHEMA, new LatenessPolicy(10, 100), log);
        order.accept(log.batch(0, 3, 5, 1, 500));
        order.advanceTo(12);
        assertThat(log.lines).containsExactly("1 at 1");
        order.advanceTo(600);
        assertThat(log.lines).containsExactly("1 at 1", "0 at 5", "2 at 500");
        assertThat(log.clock).isEqualTo(590);
    }

    @Test
    void timesFurtherApartThanALongHoldsAreStillWild() {
        long early = Long.MIN_VALUE + 5;
        Log log = new Log();
        LiveOrder order = new LiveOrder(SCHEMA, new LatenessPolicy(10, 100), log);
        order.accept(log.batch(0, 3, early, Long.MAX_VALUE, early));
        order.endEpisodes();
        assertThat(log.lines).containsExactly("wild 1", "0 at " + early, "2 at " + early, "end");
    }
}
