package dev.cef.server.web;

import dev.cef.adapters.file.events.BytesAsEvents;
import dev.cef.adapters.file.events.ReadSummary;
import dev.cef.adapters.http.Documents;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Schema;
import dev.cef.server.send.BatchColumns;
import dev.cef.v1.Deployment;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A request's events. They are trusted as a file's are, and so give the records of {@code cef forecast}. Left to the server's own
 * doubt are only those that one wrong clock could have sent: a lone event, or one key's last events after a leap in time. So are all
 * where the deployment waits for stragglers.
 */
final class BodyEvents implements Documents.Upload {
    /** A leap is so many times as long as any step before it. */
    private static final int LEAP = 16;

    private final Schema schema;
    private final List<EventBatch> batches;
    private final ReadSummary summary;
    private final List<String> warnings;

    /** How many of the first events are vouched for. */
    private final long trusted;

    /** {@code vouched} is what the client says; null if nothing. */
    BodyEvents(
            Deployment deployment, Schema schema, BytesAsEvents body, @Nullable Boolean vouched, List<String> earlier) {
        this.schema = schema;
        batches = body.read(schema);
        summary = body.summary();
        warnings = Stream.concat(earlier.stream(), summary.warnings().stream()).toList();
        trusted = vouched != null
                ? (vouched ? size() : 0)
                : deployment.getOptions().getLatenessNanos() > 0 || size() == 1 ? 0 : beforeLeap(deployment);
    }

    @Override
    public long size() {
        return batches.stream().mapToLong(EventBatch::size).sum();
    }

    /** All batches but the last are full. */
    @Override
    public Iterator<dev.cef.v1.EventBatch> batches() {
        return IntStream.range(0, batches.size())
                .boxed()
                .flatMap(index -> {
                    EventBatch batch = batches.get(index);
                    int cut = (int) Math.max(0, Math.min(batch.size(), trusted - (long) index * EventBatch.CAPACITY));
                    return Stream.of(
                            BatchColumns.message(schema, batch, 0, cut, true),
                            BatchColumns.message(schema, batch, cut, batch.size(), false));
                })
                .filter(message -> message.getSize() > 0)
                .iterator();
    }

    @Override
    public String place(long event) {
        return batches.get((int) (event / EventBatch.CAPACITY)).describe((int) (event % EventBatch.CAPACITY));
    }

    @Override
    public long setAside() {
        return summary.rejected();
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    private long beforeLeap(Deployment deployment) {
        double least = (double) Math.min(
                deployment.getOptions().getMaxJumpNanos(),
                deployment.hasShortestSpanNanos() ? deployment.getShortestSpanNanos() : Long.MAX_VALUE);
        double latest = deployment.hasStreamTime() ? (double) deployment.getStreamTime() : Double.NaN;
        double longest = 0;
        long count = 0;
        long leap = -1;
        String leaper = "";
        for (EventBatch batch : batches) {
            for (int row = 0; row < batch.size(); row++, count++) {
                double step = (double) batch.times()[row] - latest;
                leap = leap >= 0 && batch.keys()[row].equals(leaper) ? leap : -1;
                if (leap < 0 && step > least && step > LEAP * longest) {
                    leap = count;
                    leaper = batch.keys()[row];
                }
                longest = step > longest ? step : longest;
                latest = step < 0 ? latest : (double) batch.times()[row];
            }
        }
        // A key that has gone on for most of a body has borne its own leap out.
        return leap < 0 || (leap > 0 && count - leap > leap) ? count : leap;
    }
}
