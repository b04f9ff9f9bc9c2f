package dev.cef.server.serve;

import dev.cef.domain.fault.InputException;
import dev.cef.runtime.ServiceLimits;

/** The limits in force. */
record ServerLimits(int messageBytes, int streams, ServiceLimits service) {
    static ServerLimits of(LimitOptions given) {
        return new ServerLimits(
                count("--max-message-bytes", given.messageBytes),
                count("--max-streams", given.streams),
                ServiceLimits.STANDARD
                        .withDeployments(count("--max-deployments", given.deployments))
                        .withLiveKeys(count("--max-live-keys", given.liveKeys))
                        .withBatchEvents(count("--max-batch-events", given.batchEvents))
                        .withBuilds(count("--max-builds", given.builds))
                        .withHistoryBytes(size("--max-history-bytes", given.historyBytes))
                        .withProducers(count("--max-producers", given.producers))
                        .withKeptBytes(size("--max-kept-bytes", given.keptBytes))
                        .withAlertBytes(size("--max-alert-bytes", given.alertBytes))
                        .withLogBytes(size("--max-log-bytes", given.logBytes)));
    }

    private static int count(String flag, long given) {
        long value = size(flag, given);
        if (value > Integer.MAX_VALUE) {
            throw new InputException(flag + ": must be at most " + Integer.MAX_VALUE + ", not " + value);
        }
        return (int) value;
    }

    private static long size(String flag, long given) {
        if (given < 1) {
            throw new InputException(flag + ": must be at least 1, not " + given);
        }
        return given;
    }
}
