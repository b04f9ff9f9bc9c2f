package dev.cef.adapters.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.v1.DeployOptions;
import dev.cef.v1.DeployRequest;
import java.util.List;
import java.util.Map;

/** Turns a request to deploy into the runtime's. */
final class DeployBodies {
    static final List<String> OPTIONS = List.of(
            "lateness",
            "max-jump",
            "time-format",
            "zone",
            "events",
            "drop-episodes",
            "threshold",
            "adapt",
            "half-life");

    private static final String FILE = "files/";

    private DeployBodies() {}

    static DeployRequest.Builder request(HttpCall call, Documents documents) {
        DeployRequest.Builder request = rule(call, documents).setNamespace(call.namespace());
        DeployOptions.Builder options = request.getOptionsBuilder()
                .setTimeFormat(call.options.getOrDefault("time-format", ""))
                .setZone(call.options.getOrDefault("zone", ""))
                .setEvents(call.isOn("events"))
                .setDropEpisodes(call.isOn("drop-episodes"))
                .setAdapt(call.isOn("adapt"));
        call.option("half-life").ifPresent(text -> options.setHalfLife(SettingValues.integer(text, "it", 1)));
        call.option("lateness").ifPresent(text -> options.setLatenessNanos(SettingValues.duration(text)));
        call.option("max-jump").ifPresent(text -> options.setMaxJumpNanos(SettingValues.duration(text)));
        call.probability("threshold").ifPresent(options::setThreshold);
        return request;
    }

    /** Models are JSON too, and so may a pattern file be; but each has other members than these two. */
    private static DeployRequest.Builder rule(HttpCall call, Documents documents) {
        Map<String, String> members;
        try {
            members = JsonBody.read(call.body, List.of("pattern", "files"));
        } catch (HttpFault aFileByItself) {
            return documents.rule(call.name(), call.body);
        }
        DeployRequest.Builder request =
                documents.rule(call.name(), members.getOrDefault("pattern", "").getBytes(UTF_8));
        members.forEach((name, content) -> {
            if (name.startsWith(FILE)) {
                request.getPatternBuilder().putFiles(name.substring(FILE.length()), content);
            }
        });
        return request;
    }
}
