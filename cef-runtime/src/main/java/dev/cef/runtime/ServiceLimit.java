package dev.cef.runtime;

import dev.cef.domain.language.syntax.SettingValues;

/** What bounds a server's memory, disk and work. Each is a flag of {@code cef serve}, and refusals name that flag. */
public enum ServiceLimit {
    MESSAGE_BYTES(32 << 20, "bytes in a request", "In one request."),
    STREAMS(1024, "streams", "Open at once."),
    DEPLOYMENTS(256, "deployments", "In all namespaces together."),
    LIVE_KEYS(10_000_000, "live keys and waiting events", "Open episodes and waiting events, in one deployment."),
    BATCH_EVENTS(65_536, "events in a batch", "In one request."),
    KEY_LENGTH(4096, "characters in a key", "Characters in a key."),
    STATE_BYTES(
            heap() / 5 * 3,
            "bytes of state",
            "Of heap for episodes, alerts, kept responses and histories; unless given, 3/5 of the heap."),
    TRAFFIC_BYTES(
            heap() / 6,
            "bytes of requests and responses under way",
            "Of heap for requests and responses under way; unless given, 1/6 of the heap."),
    BUILDS(
            4,
            "Deploy or Train calls at once",
            "Deploy calls under way at once in a namespace, and as many Train calls."),
    HISTORY_BYTES(256 << 20, "bytes of history", "Of one Train call's history."),
    PRODUCERS(10_000, "producers", "Named ones that a deployment remembers."),
    KEPT_BYTES(32 << 20, "bytes of responses", "Of responses that a deployment keeps until they are confirmed."),
    ALERT_BYTES(4 << 20, "bytes of alerts", "Of alerts that a deployment keeps for Watch."),
    BACKLOG_BYTES(16 << 20, "bytes of notices", "Of notices that a deployment keeps for webhooks that are behind."),
    SCORE_BYTES(
            Math.min(16 << 20, heap() / 32),
            "bytes of forecasts",
            "Of forecasts that a deployment keeps to score and show; beyond it, keys are sampled."),
    LOG_BYTES(64 << 20, "bytes of log", "Of a deployment's log, before a snapshot replaces it.");

    final long standard;
    final String unit;
    public final String help;

    ServiceLimit(long standard, String unit, String help) {

        this.standard = standard;
        this.unit = unit;
        this.help = help + " Default: " + standard + ".";
    }

    private static long heap() {
        return Runtime.getRuntime().maxMemory();
    }

    public String flag() {
        return "--max-" + SettingValues.word(this);
    }
}
