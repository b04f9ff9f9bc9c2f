package dev.cef.server.serve;

import dev.cef.adapters.grpc.server.GrpcServer;
import dev.cef.runtime.ServiceLimits;
import picocli.CommandLine.Option;

/** A server's limits, as typed. */
final class LimitOptions {
    @Option(names = "--max-message-bytes", paramLabel = "N", description = "In one request. Default: ${DEFAULT-VALUE}.")
    long messageBytes = GrpcServer.STANDARD_MESSAGE_BYTES;

    @Option(names = "--max-streams", paramLabel = "N", description = "Open at once. Default: ${DEFAULT-VALUE}.")
    long streams = GrpcServer.STANDARD_STREAMS;

    @Option(
            names = "--max-deployments",
            paramLabel = "N",
            description = "In all namespaces together. Default: ${DEFAULT-VALUE}.")
    long deployments = ServiceLimits.STANDARD.deployments();

    @Option(
            names = "--max-live-keys",
            paramLabel = "N",
            description = "Open episodes and waiting events, in one deployment. Default: ${DEFAULT-VALUE}.")
    long liveKeys = ServiceLimits.STANDARD.liveKeys();

    @Option(names = "--max-batch-events", paramLabel = "N", description = "In one request. Default: ${DEFAULT-VALUE}.")
    long batchEvents = ServiceLimits.STANDARD.batchEvents();

    @Option(
            names = "--max-builds",
            paramLabel = "N",
            description = "Deploy and Train calls under way at once. Default: ${DEFAULT-VALUE}.")
    long builds = ServiceLimits.STANDARD.builds();

    @Option(
            names = "--max-history-bytes",
            paramLabel = "N",
            description = "Of one Train call's history. Default: ${DEFAULT-VALUE}.")
    long historyBytes = ServiceLimits.STANDARD.historyBytes();

    @Option(
            names = "--max-producers",
            paramLabel = "N",
            description = "Named ones that a deployment remembers. Default: ${DEFAULT-VALUE}.")
    long producers = ServiceLimits.STANDARD.producers();

    @Option(
            names = "--max-kept-bytes",
            paramLabel = "N",
            description = "Of responses that a deployment keeps until they are confirmed. Default: ${DEFAULT-VALUE}.")
    long keptBytes = ServiceLimits.STANDARD.keptBytes();

    @Option(
            names = "--max-alert-bytes",
            paramLabel = "N",
            description = "Of alerts that a deployment keeps for Watch. Default: ${DEFAULT-VALUE}.")
    long alertBytes = ServiceLimits.STANDARD.alertBytes();

    @Option(
            names = "--max-log-bytes",
            paramLabel = "N",
            description = "Of a deployment's log, before a snapshot replaces it. Default: ${DEFAULT-VALUE}.")
    long logBytes = ServiceLimits.STANDARD.logBytes();
}
