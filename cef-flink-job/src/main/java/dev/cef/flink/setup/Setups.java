package dev.cef.flink.setup;

import dev.cef.adapters.flink.Setup;
import dev.cef.domain.fault.Limits;
import dev.cef.flink.plan.WorkerSetup;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.List;

/** A ready {@link Setup}, so that a job need name no internal class. */
public final class Setups {
    private Setups() {}

    /**
     * CEF's own formats and limits, and the plugins on the class path.
     *
     * @param plugins more jars, or folders of them, which every worker must have at the same paths
     */
    public static Setup standard(Path... plugins) {
        return new WorkerSetup(Limits.STANDARD, List.of(plugins), null);
    }

    /** As {@link #standard}, with the zone of times that name none, and of {@code hour} and {@code weekday}. */
    public static Setup inZone(ZoneId zone, Path... plugins) {
        return new WorkerSetup(Limits.STANDARD, List.of(plugins), zone.getId());
    }
}
