package dev.cef.server.serve;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A server's limits, as typed. Each is null where the standard one holds. */
final class LimitOptions {
    @Option(names = "--max-message-bytes", paramLabel = "N", description = "In one request.")
    @Nullable
    Long messageBytes;

    @Option(names = "--max-streams", paramLabel = "N", description = "Open at once.")
    @Nullable
    Long streams;

    @Option(names = "--max-deployments", paramLabel = "N", description = "In all namespaces together.")
    @Nullable
    Long deployments;

    @Option(
            names = "--max-live-keys",
            paramLabel = "N",
            description = "Open episodes and waiting events, in one deployment.")
    @Nullable
    Long liveKeys;

    @Option(names = "--max-batch-events", paramLabel = "N", description = "In one request.")
    @Nullable
    Long batchEvents;

    @Option(names = "--max-builds", paramLabel = "N", description = "Deploy and Train calls under way at once.")
    @Nullable
    Long builds;

    @Option(names = "--max-history-bytes", paramLabel = "N", description = "Of one Train call's history.")
    @Nullable
    Long historyBytes;

    @Option(names = "--max-producers", paramLabel = "N", description = "Named ones that a deployment remembers.")
    @Nullable
    Long producers;

    @Option(
            names = "--max-kept-bytes",
            paramLabel = "N",
            description = "Of responses that a deployment keeps until they are confirmed.")
    @Nullable
    Long keptBytes;

    @Option(names = "--max-alert-bytes", paramLabel = "N", description = "Of alerts that a deployment keeps for Watch.")
    @Nullable
    Long alertBytes;

    @Option(
            names = "--max-log-bytes",
            paramLabel = "N",
            description = "Of a deployment's log, before a snapshot replaces it.")
    @Nullable
    Long logBytes;
}
