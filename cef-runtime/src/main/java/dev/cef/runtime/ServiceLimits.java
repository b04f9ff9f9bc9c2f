package dev.cef.runtime;

/**
 * What bounds a server's memory, disk and work. Refusals name the flag that stands with each.
 *
 * @param deployments in all namespaces together; {@code --max-deployments}
 * @param liveKeys open episodes, and events that wait for stragglers, in one deployment; {@code --max-live-keys}
 * @param batchEvents in one request; {@code --max-batch-events}
 * @param builds Deploy and Train calls under way at once; {@code --max-builds}
 * @param historyBytes of one Train call's history; {@code --max-history-bytes}
 * @param producers named ones that one deployment remembers; {@code --max-producers}
 * @param keptBytes of unconfirmed responses in one deployment; {@code --max-kept-bytes}
 * @param alertBytes of one deployment's latest alerts, for Watch; {@code --max-alert-bytes}
 * @param logBytes a snapshot is taken when a log passes both this and twice the last snapshot; {@code --max-log-bytes}
 */
public record ServiceLimits(
        int deployments,
        int liveKeys,
        int batchEvents,
        int builds,
        long historyBytes,
        int producers,
        long keptBytes,
        long alertBytes,
        long logBytes) {
    public static final ServiceLimits STANDARD =
            new ServiceLimits(256, 10_000_000, 65_536, 4, 256L << 20, 10_000, 32L << 20, 4L << 20, 64L << 20);

    public ServiceLimits withDeployments(int most) {
        return new ServiceLimits(
                most, liveKeys, batchEvents, builds, historyBytes, producers, keptBytes, alertBytes, logBytes);
    }

    public ServiceLimits withLiveKeys(int most) {
        return new ServiceLimits(
                deployments, most, batchEvents, builds, historyBytes, producers, keptBytes, alertBytes, logBytes);
    }

    public ServiceLimits withBatchEvents(int most) {
        return new ServiceLimits(
                deployments, liveKeys, most, builds, historyBytes, producers, keptBytes, alertBytes, logBytes);
    }

    public ServiceLimits withBuilds(int most) {
        return new ServiceLimits(
                deployments, liveKeys, batchEvents, most, historyBytes, producers, keptBytes, alertBytes, logBytes);
    }

    public ServiceLimits withHistoryBytes(long most) {
        return new ServiceLimits(
                deployments, liveKeys, batchEvents, builds, most, producers, keptBytes, alertBytes, logBytes);
    }

    public ServiceLimits withProducers(int most) {
        return new ServiceLimits(
                deployments, liveKeys, batchEvents, builds, historyBytes, most, keptBytes, alertBytes, logBytes);
    }

    public ServiceLimits withKeptBytes(long most) {
        return new ServiceLimits(
                deployments, liveKeys, batchEvents, builds, historyBytes, producers, most, alertBytes, logBytes);
    }

    public ServiceLimits withAlertBytes(long most) {
        return new ServiceLimits(
                deployments, liveKeys, batchEvents, builds, historyBytes, producers, keptBytes, most, logBytes);
    }

    public ServiceLimits withLogBytes(long most) {
        return new ServiceLimits(
                deployments, liveKeys, batchEvents, builds, historyBytes, producers, keptBytes, alertBytes, most);
    }
}
