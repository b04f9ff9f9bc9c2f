package dev.cef.server.send;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.records.RecordFormat;
import dev.cef.adapters.file.records.RecordShape;
import dev.cef.adapters.file.records.RecordWriter;
import dev.cef.adapters.grpc.client.CefClient;
import dev.cef.adapters.grpc.client.Feed;
import dev.cef.cli.console.Console;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.v1.Deployment;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.Open;
import dev.cef.v1.Opened;
import io.grpc.StatusRuntimeException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One run of {@code cef send}. */
public final class Sending {
    /**
     * What the flags ask for.
     *
     * @param open names one deployment and the producer
     * @param live whether the events are standard input alone, and so never the same twice
     * @param rate in events a second; infinite for no limit
     */
    public record Plan(
            Open open,
            boolean live,
            double rate,
            RecordFormat format,
            List<Text> copied,
            boolean events,
            long throttle,
            Limits limits) {}

    /** {@code forecasts} is false where the deployment only detects. */
    public record Outcome(RecordWriter writer, boolean forecasts) {}

    private static final int SILENT_SECONDS = 5;

    private final Console console;
    private final Plan plan;
    private final RemoteRejects refusals;
    private volatile @Nullable Results results;
    /** Whether the server may have taken some of the events. */
    private boolean begun;

    public Sending(Console console, Plan plan) {
        this.console = console;
        this.plan = plan;
        refusals = new RemoteRejects(console::warn);
    }

    public Outcome run(ConnectionOptions connection, EventFiles events) {
        // A mistyped port would otherwise look like a hang for as long as --wait lasts.
        CompletableFuture<Void> notice = CompletableFuture.runAsync(
                () -> console.note(
                        "no answer from " + connection.address() + " yet; trying for as long as --wait allows"),
                CompletableFuture.delayedExecutor(SILENT_SECONDS, TimeUnit.SECONDS));
        try (CefClient client = connection.client()) {
            return run(client, events, () -> notice.cancel(false));
        } catch (StatusRuntimeException e) {
            throw Statuses.explained(
                    e,
                    connection.address(),
                    begun && !plan.live()
                            ? "\nto go on after the last event that the server took, run this again with --producer "
                                    + Words.plain(plan.open().getProducer())
                            : "");
        } finally {
            notice.cancel(false);
        }
    }

    private Outcome run(CefClient client, EventFiles events, Runnable answered) {
        String name = plan.open().getDeployments(0);
        // Closing waits for the results of all that was sent, so a fault in the input holds none of them back.
        try (Feed feed =
                client.feed(plan.open().toBuilder().setBatchResults(true).build(), this::hear)) {
            Opened opened = feed.opened(name);
            answered.run();
            Deployment deployment = opened.getDeployment();
            Schema schema = RemoteColumns.schema(deployment, plan.copied(), plan.limits(), console::warn);
            boolean forecasts = deployment.getForecasts();
            RecordShape shape = shape(deployment, schema);
            RecordWriter writer = new RecordWriter(plan.format(), shape, console.out());
            Results written =
                    new Results(writer, shape, plan.throttle(), plan.open().getEmit());
            results = written;
            begun = true;
            try {
                send(
                        feed,
                        events,
                        schema,
                        plan.live() ? 0 : opened.getTaken(),
                        deployment.hasShortestSpanNanos() ? deployment.getShortestSpanNanos() : Long.MAX_VALUE);
            } catch (InputException e) {
                feed.flush();
                writer.finish();
                throw e;
            }
            writer.finish();
            if (written.leftOut() > 0) {
                console.warn(Words.quote(name) + " got a model after the output began with matches alone: "
                        + Words.count(written.leftOut(), "forecast") + " not written");
            }
            return new Outcome(writer, forecasts);
        }
    }

    private RecordShape shape(Deployment deployment, Schema schema) {
        if (plan.events() && !deployment.getOptions().getEvents()) {
            throw new InputException("--events: the deployment " + Words.quote(deployment.getName())
                    + " keeps no events for its matches; deploy it with --events");
        }
        return RemoteColumns.shape(
                deployment,
                schema,
                plan.events(),
                plan.open().getDistribution(),
                plan.open().getWhy());
    }

    private void send(Feed feed, EventFiles events, Schema schema, long taken, long span) {
        if (taken > 0) {
            console.warn("passing over the first " + Words.count(taken, "event")
                    + ", which the server has from the producer "
                    + Words.quote(plan.open().getProducer()) + "; for other events than those, leave out --producer");
        }
        RemoteEngine engine = new RemoteEngine(feed, schema, new Pace(plan.rate()), refusals, plan.live(), taken, span);
        events.read(
                schema,
                engine,
                () -> {
                    // A live reader forgets its rows after each batch, and may then be quiet for long.
                    if (plan.live()) {
                        feed.flush();
                    }
                    refusals.report();
                },
                () -> {
                    engine.release();
                    feed.flush();
                    refusals.report();
                });
    }

    private void hear(FeedResponse response) {
        Results current = results;
        if (current != null) {
            current.write(response.getBatch());
            refusals.hear(response);
        }
    }
}
