package dev.cef.runtime.deployment;

import dev.cef.v1.Counts;

/** What a deployment has counted since it was created. */
final class DeploymentCounts {
    long events;
    long matches;
    long late;
    long refused;

    DeploymentCounts(Counts counts) {
        events = counts.getEvents();
        matches = counts.getMatches();
        late = counts.getLate();
        refused = counts.getRefused();
    }

    Counts with(int liveKeys) {
        return Counts.newBuilder()
                .setEvents(events)
                .setMatches(matches)
                .setLate(late)
                .setRefused(refused)
                .setLiveKeys(liveKeys)
                .build();
    }
}
