package dev.cef.adapters.http.webhook;

import dev.cef.adapters.http.Documents;
import dev.cef.runtime.Backlog;
import dev.cef.runtime.DeploymentService;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A thread for each webhook, which takes turns among its deployments. It only reads their backlogs, so no feed waits for a receiver. */
public final class WebhookSender implements AutoCloseable {
    private static final int REST_MILLIS = 50;

    private final List<Thread> threads = new ArrayList<>();

    /** Starts at once, with whatever was left before a restart. */
    public WebhookSender(List<Webhook> webhooks, DeploymentService service, Documents documents) {
        for (Webhook webhook : webhooks) {
            Thread thread = new Thread(() -> send(webhook, service, documents), "cef-webhook");
            thread.setDaemon(true);
            thread.start();
            threads.add(thread);
        }
    }

    /** What has not arrived is sent after the next start. */
    @Override
    public void close() {
        threads.forEach(Thread::interrupt);
    }

    private static void send(Webhook webhook, DeploymentService service, Documents documents) {
        Receiver receiver = new Receiver(webhook);
        Map<Object, Delivery> deliveries = new HashMap<>();
        try {
            while (true) {
                List<Backlog> backlogs = service.backlogs(webhook.subscription());
                deliveries
                        .keySet()
                        .retainAll(backlogs.stream().map(Backlog::identity).collect(Collectors.toSet()));
                boolean more = false;
                for (Backlog backlog : backlogs) {
                    more |= step(
                            deliveries.computeIfAbsent(
                                    backlog.identity(),
                                    fresh -> new Delivery(webhook, receiver, documents, backlog.deployment())),
                            backlog);
                }
                Thread.sleep(more ? 0 : REST_MILLIS);
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    /** A fault of ours must not end the thread in silence. */
    private static boolean step(Delivery delivery, Backlog backlog) throws InterruptedException {
        try {
            return delivery.step(backlog);
        } catch (RuntimeException | OutOfMemoryError e) {
            backlog.delivered(0, "the server failed with " + e.getClass().getSimpleName());
            return false;
        }
    }
}
