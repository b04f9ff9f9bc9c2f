package dev.cef.adapters.http;

import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;

/** Tries a pattern on a file that comes with it. Compiling is heavy, so only a few trials run at once. */
final class TrialRoute implements Consumer<HttpCall> {
    static final List<String> OPTIONS = List.of("columns", "delimiter", "decimal", "encoding", "time-format", "zone");

    private final Documents documents;
    private final Semaphore turns = new Semaphore(2);

    TrialRoute(Documents documents) {
        this.documents = documents;
    }

    @Override
    public void accept(HttpCall call) {
        Map<String, String> members = JsonBody.read(call.body, List.of("pattern", "events"));
        byte[] events;
        try {
            events = Base64.getDecoder().decode(members.getOrDefault("events", ""));
        } catch (IllegalArgumentException e) {
            throw new HttpFault(400, "'events' is not base64; encode the file's bytes");
        }
        if (!turns.tryAcquire()) {
            throw new HttpFault(429, "other patterns are being tried; try again in a moment");
        }
        Documents.Trial trial;
        try {
            trial = documents.tryPattern(members.getOrDefault("pattern", ""), events, call.options);
        } finally {
            turns.release();
        }
        call.reply.send(200, Route.JSON, Routes.line(MessageJson.object(json -> {
            json.writeNumberField("matches", trial.matches());
            json.writeFieldName("records");
            json.writeRawValue("[" + String.join(",", trial.records()) + "]");
            json.writeFieldName("notes");
            json.writeArray(
                    trial.notes().toArray(String[]::new), 0, trial.notes().size());
        })));
    }
}
