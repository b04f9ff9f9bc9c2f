package dev.cef.benchmarks;

import dev.cef.adapters.grpc.client.CefClient;
import dev.cef.adapters.grpc.client.Feed;
import dev.cef.v1.Column;
import dev.cef.v1.EventBatch;
import dev.cef.v1.Open;
import dev.cef.v1.Texts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;

/** Sends payments to one server, round and round with the time moving on, and checks that each gets a result. */
final class FeedLoad {
    private final CefClient client;
    private final Payments payments;
    private long shift;

    FeedLoad(CefClient client, Payments payments) {
        this.client = client;
        this.payments = payments;
    }

    /** Events a second, with as many batches under way as the client allows. */
    double throughput(int size, int batches) {
        return 1e9 * size * batches / Arrays.stream(run(size, batches, false)).sum();
    }

    /** The nanoseconds from sending a batch to having its results, with one batch under way, in rising order. */
    long[] latencies(int size, int batches) {
        return Arrays.stream(run(size, batches, true)).sorted().toArray();
    }

    private long[] run(int size, int batches, boolean oneByOne) {
        List<EventBatch> untimed = new ArrayList<>();
        while (untimed.size() < Math.min(batches, payments.size() / size)) {
            untimed.add(untimed(untimed.size() * size, size));
        }
        AtomicLong results = new AtomicLong();
        long[] nanos = new long[batches];
        Open open = Open.newBuilder()
                .addDeployments("rising-amounts")
                .setBatchResults(true)
                .build();
        try (Feed feed = client.feed(
                open, response -> results.addAndGet(response.getBatch().getForecastCodesCount()))) {
            for (int i = 0; i < batches; i++) {
                long start = System.nanoTime();
                int at = i % untimed.size();
                shift += at == 0 ? sinceFirst(payments.size() - 1) + 1 : 0;
                EventBatch.Builder batch = untimed.get(at).toBuilder();
                for (int row = at * size; row < (at + 1) * size; row++) {
                    batch.addTimes(payments.times()[0] + shift + sinceFirst(row));
                }
                feed.send(batch.build());
                if (oneByOne || i == batches - 1) {
                    feed.flush();
                }
                nanos[i] = System.nanoTime() - start;
            }
        }
        if (results.get() < (long) size * batches) {
            throw new IllegalStateException(results + " results for " + (long) size * batches + " events");
        }
        return nanos;
    }

    /** Squeezed, so that thousands of rounds stay within the range of times. */
    private long sinceFirst(int row) {
        return (payments.times()[row] - payments.times()[0]) / 1000;
    }

    private EventBatch untimed(int from, int size) {
        Texts.Builder keys = Texts.newBuilder();
        Map<String, Integer> codes = new HashMap<>();
        Column.Builder amounts = Column.newBuilder().setName("amount");
        for (int row = from; row < from + size; row++) {
            keys.addCodes(codes.computeIfAbsent(
                    payments.cards()[row], card -> keys.addValues(card).getValuesCount()));
            amounts.addNumbers(payments.amounts()[row]);
        }
        return EventBatch.newBuilder()
                .setSize(size)
                .setVouched(true)
                .setKeys(keys)
                .addColumns(amounts)
                .build();
    }
}
