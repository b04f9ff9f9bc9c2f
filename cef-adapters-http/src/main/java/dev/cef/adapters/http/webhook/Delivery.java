package dev.cef.adapters.http.webhook;

import dev.cef.adapters.http.Documents;
import dev.cef.domain.fault.Words;
import dev.cef.domain.monitor.Throttle;
import dev.cef.runtime.Backlog;
import dev.cef.runtime.ServerLog;
import dev.cef.runtime.message.ThrottledResults;
import dev.cef.v1.Deployment;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** One webhook's sending for one deployment. Notices go in their order, so one that fails holds back those after it. */
final class Delivery {
    private static final int AT_ONCE = 100;
    private static final long FIRST_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
    private static final long LONGEST_PAUSE_NANOS = TimeUnit.SECONDS.toNanos(30);
    private static final long RENEWAL_NANOS = TimeUnit.MINUTES.toNanos(1);
    private static final int RENEWAL_SECONDS = 5;

    private final Webhook webhook;
    private final Receiver receiver;
    private final Documents documents;
    private final Throttle throttle;

    /** Those that the throttle has let through and that have not arrived. It must see each notice once. */
    private final Deque<Backlog.Notice> unsent = new ArrayDeque<>();

    /** The last position that the throttle has seen. */
    private long seen;

    private long pause;

    /** By {@link System#nanoTime}. */
    private long nextTry = System.nanoTime();

    private long nextRenewal = System.nanoTime();

    Delivery(Webhook webhook, Receiver receiver, Documents documents, Deployment deployment) {
        this.webhook = webhook;
        this.receiver = receiver;
        this.documents = documents;
        throttle = new Throttle(deployment.hasTime() ? webhook.throttle() : 0);
        if (webhook.throttle() > 0 && !deployment.hasTime()) {
            ServerLog.warn(webhook + ": the deployment " + Words.quote(deployment.getName())
                    + " has no time, so its notices are not throttled");
        }
    }

    /** Sends a few. Tells whether there may be more to send at once. */
    boolean step(Backlog backlog) throws InterruptedException {
        if (System.nanoTime() - nextTry < 0) {
            return false;
        }
        List<Backlog.Notice> fresh = unsent.isEmpty() ? backlog.next(AT_ONCE) : List.of();
        fresh.stream()
                .filter(notice -> ThrottledResults.passes(throttle, notice.result()))
                .forEach(unsent::add);
        seen = fresh.isEmpty() ? seen : fresh.get(fresh.size() - 1).position();
        boolean busy = !fresh.isEmpty() || !unsent.isEmpty();
        try {
            if (busy) {
                send(payloads(backlog));
                backlog.delivered(seen, "");
            }
            if (webhook.alertmanager() && System.nanoTime() - nextRenewal >= 0) {
                renew(backlog);
            }
            pause = 0;
            return busy;
        } catch (Receiver.Unreached e) {
            backlog.delivered(
                    unsent.isEmpty() ? seen : unsent.element().position() - 1, String.valueOf(e.getMessage()));
            pause = Math.min(LONGEST_PAUSE_NANOS, Math.max(FIRST_PAUSE_NANOS, 2 * pause));
            nextTry = System.nanoTime() + pause;
            return false;
        }
    }

    private void send(Payloads payloads) throws Receiver.Unreached, InterruptedException {
        if (webhook.alertmanager() && !unsent.isEmpty()) {
            postAlerts(unsent.stream()
                    .map(notice -> payloads.alert(notice.result()))
                    .toList());
            unsent.clear();
        }
        while (!unsent.isEmpty()) {
            receiver.post(
                    payloads.id(unsent.element()),
                    payloads.standard(unsent.element().result()));
            unsent.remove();
        }
    }

    /** Alertmanager wants alerts sent again until they end. The deployment knows which have not, also after a restart of either. */
    private void renew(Backlog backlog) throws Receiver.Unreached, InterruptedException {
        List<String> keys = backlog.alerting()
                .orTimeout(RENEWAL_SECONDS, TimeUnit.SECONDS)
                .exceptionally(busyOrGone -> List.of())
                .join();
        List<String> alerts = keys.stream()
                .filter(key -> !throttle.holdsAlert(key))
                .map(payloads(backlog)::stillAlerting)
                .toList();
        for (int from = 0; from < alerts.size(); from += AT_ONCE) {
            postAlerts(alerts.subList(from, Math.min(alerts.size(), from + AT_ONCE)));
        }
        if (pause > 0) {
            backlog.delivered(seen, "");
        }
        nextRenewal = System.nanoTime() + RENEWAL_NANOS;
    }

    private void postAlerts(List<String> alerts) throws Receiver.Unreached, InterruptedException {
        String body = "[" + String.join(",", alerts) + "]";
        receiver.post("msg_" + Signing.digest(body), body);
    }

    private Payloads payloads(Backlog backlog) {
        return new Payloads(backlog.deployment(), documents.records(backlog.deployment(), Map.of()));
    }
}
