package dev.cef.adapters.http.webhook;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;

/** The other end of one webhook. A redirect is a failure: following it would send the alerts where the operator did not say. */
final class Receiver {
    private static final Duration PATIENCE = Duration.ofSeconds(15);

    /** Its message is safe to show. Libraries' messages are not, since they may quote the address. */
    static final class Unreached extends Exception {
        private static final long serialVersionUID = 1;

        Unreached(String cause) {
            super(cause);
        }
    }

    private final Webhook webhook;
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NEVER)
            .connectTimeout(PATIENCE)
            .build();

    Receiver(Webhook webhook) {
        this.webhook = webhook;
    }

    /** Returns once the receiver has taken it. {@code id} is the same for each try. */
    void post(String id, String json) throws Unreached, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(webhook.url())
                .header("Content-Type", "application/json")
                .header("User-Agent", "cef")
                .POST(HttpRequest.BodyPublishers.ofString(json));
        if (webhook.secret().length > 0) {
            long now = Instant.now().getEpochSecond();
            request.header("webhook-id", id)
                    .header("webhook-timestamp", String.valueOf(now))
                    .header("webhook-signature", Signing.signature(webhook.secret(), id, now, json));
        }
        String user = webhook.url().getUserInfo();
        if (user != null) {
            request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(user.getBytes(UTF_8)));
        }
        int status = send(request.build());
        if (status / 100 != 2) {
            throw new Unreached(
                    "it answered " + status + (status / 100 == 3 ? ", and redirects are not followed" : ""));
        }
    }

    /** The request's own time limit would not cover an answer that never ends. */
    private int send(HttpRequest request) throws Unreached, InterruptedException {
        CompletableFuture<HttpResponse<Void>> answer =
                client.sendAsync(request, HttpResponse.BodyHandlers.discarding());
        try {
            return answer.get(PATIENCE.toSeconds(), TimeUnit.SECONDS).statusCode();
        } catch (TimeoutException e) {
            throw new Unreached("no answer within " + PATIENCE.toSeconds() + " seconds");
        } catch (ExecutionException e) {
            throw new Unreached(
                    e.getCause() instanceof ConnectException
                            ? "no connection could be made"
                            : e.getCause() instanceof SSLException
                                    ? "TLS failed, as when Java does not trust its certificate"
                                    : "the connection broke");
        } finally {
            answer.cancel(true);
        }
    }
}
