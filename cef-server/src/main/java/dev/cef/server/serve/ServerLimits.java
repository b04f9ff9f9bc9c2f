package dev.cef.server.serve;

import dev.cef.adapters.grpc.server.GrpcServer;
import dev.cef.adapters.grpc.service.ServiceLimits;
import dev.cef.domain.fault.InputException;
import org.jspecify.annotations.Nullable;

/** The limits in force. */
record ServerLimits(int messageBytes, int streams, ServiceLimits service) {
    static ServerLimits of(LimitOptions given) {
        ServiceLimits standard = ServiceLimits.STANDARD;
        return new ServerLimits(
                count("--max-message-bytes", given.messageBytes, GrpcServer.STANDARD_MESSAGE_BYTES),
                count("--max-streams", given.streams, GrpcServer.STANDARD_STREAMS),
                standard.withDeployments(count("--max-deployments", given.deployments, standard.deployments()))
                        .withLiveKeys(count("--max-live-keys", given.liveKeys, standard.liveKeys()))
                        .withBatchEvents(count("--max-batch-events", given.batchEvents, standard.batchEvents()))
                        .withBuilds(count("--max-builds", given.builds, standard.builds()))
                        .withHistoryBytes(size("--max-history-bytes", given.historyBytes, standard.historyBytes()))
                        .withProducers(count("--max-producers", given.producers, standard.producers()))
                        .withKeptBytes(size("--max-kept-bytes", given.keptBytes, standard.keptBytes()))
                        .withAlertBytes(size("--max-alert-bytes", given.alertBytes, standard.alertBytes()))
                        .withLogBytes(size("--max-log-bytes", given.logBytes, standard.logBytes())));
    }

    private static int count(String flag, @Nullable Long given, int standard) {
        long value = size(flag, given, standard);
        if (value > Integer.MAX_VALUE) {
            throw new InputException(flag + ": must be at most " + Integer.MAX_VALUE + ", not " + value);
        }
        return (int) value;
    }

    private static long size(String flag, @Nullable Long given, long standard) {
        if (given != null && given < 1) {
            throw new InputException(flag + ": must be at least 1, not " + given);
        }
        return given == null ? standard : given;
    }
}
