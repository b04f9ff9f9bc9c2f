package dev.cef.adapters.http.webhook;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.cef.adapters.http.Documents;
import dev.cef.adapters.http.MessageJson;
import dev.cef.runtime.Backlog;
import dev.cef.v1.Deployment;
import dev.cef.v1.Result;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;

/** What a receiver is sent of one deployment's notices. */
record Payloads(Deployment deployment, Documents.RecordLines records) {
    /** Alertmanager forgets an alert so long after it last heard of it. */
    private static final Duration LIFE = Duration.ofMinutes(5);

    /** As Standard Webhooks has it. */
    String standard(Result result) {
        return MessageJson.object(json -> {
            json.writeStringField(
                    "type",
                    result.hasMatch() ? "match" : result.getForecast().getPositive() ? "alert.started" : "alert.ended");
            json.writeStringField(
                    "timestamp",
                    (result.hasTime() ? Instant.EPOCH.plusNanos(result.getTime()) : Instant.now()).toString());
            json.writeStringField("namespace", deployment.getNamespace());
            json.writeStringField("deployment", deployment.getName());
            json.writeFieldName("data");
            json.writeRawValue(record(result));
        });
    }

    /** The same after a restart, so that a receiver can tell what it has had. */
    String id(Backlog.Notice notice) {
        return "msg_"
                + Signing.digest(String.join(
                        "\n",
                        deployment.getNamespace(),
                        deployment.getName(),
                        String.valueOf(notice.position()),
                        record(notice.result())));
    }

    /** One alert for Alertmanager, whose times are the clock's. It tells alerts apart by their labels. */
    String alert(Result result) {
        boolean firing = result.hasMatch() || result.getForecast().getPositive();
        String summary = result.hasMatch()
                ? "has matched"
                : firing
                        ? String.format(
                                Locale.ROOT,
                                "is %.0f%% likely to match",
                                100 * result.getForecast().getProbability())
                        : "is no longer at risk";
        return MessageJson.object(json -> {
            writeLabels(result.getKey(), result.hasMatch() ? "match" : "forecast", json);
            json.writeObjectFieldStart("annotations");
            json.writeStringField("summary", (result.getKey() + " " + summary).strip());
            json.writeStringField("record", record(result));
            json.writeEndObject();
            json.writeStringField(
                    "endsAt", Instant.now().plus(firing ? LIFE : Duration.ZERO).toString());
        });
    }

    /** Keeps an alert alive that has not ended. */
    String stillAlerting(String key) {
        return MessageJson.object(json -> {
            writeLabels(key, "forecast", json);
            json.writeObjectFieldStart("annotations");
            json.writeStringField("summary", (key + " is likely to match").strip());
            json.writeEndObject();
            json.writeStringField("endsAt", Instant.now().plus(LIFE).toString());
        });
    }

    private void writeLabels(String key, String type, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("labels");
        json.writeStringField("alertname", deployment.getName());
        json.writeStringField("namespace", deployment.getNamespace());
        json.writeStringField("type", type);
        if (!key.isEmpty()) {
            json.writeStringField("key", key);
        }
        json.writeEndObject();
    }

    /** An episode's end has no record of {@code cef forecast}, and gets one in the same form. */
    private String record(Result result) {
        return result.hasMatch() || result.hasForecast()
                ? records.of(result)
                : MessageJson.object(json -> {
                    json.writeStringField("type", "end");
                    json.writeStringField("pattern", deployment.getName());
                    if (deployment.getKeyed()) {
                        json.writeStringField("key", result.getKey());
                    }
                    if (result.hasTime()) {
                        json.writeStringField(
                                "time",
                                Instant.EPOCH.plusNanos(result.getTime()).toString());
                    }
                    json.writeNumberField("index", result.getIndex());
                });
    }
}
