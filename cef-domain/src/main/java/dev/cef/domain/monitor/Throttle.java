package dev.cef.domain.monitor;

import java.util.HashMap;
import java.util.Map;

/** Lets through one match and one alert of a key in so much of the data's time. The end of an alert follows its start. */
public final class Throttle {
    /** Up to so many keys, none is forgotten. */
    private static final int KEPT = 50_000;

    private static final long NEVER = Long.MIN_VALUE;

    private static final class Passed {
        long match = NEVER;
        long alert = NEVER;
        boolean holdsAlert;
    }

    private final long nanos;
    private final Map<String, Passed> keys = new HashMap<>();
    private int tidyAt = KEPT;

    /** With 0 it lets everything through. */
    public Throttle(long nanos) {
        this.nanos = nanos;
    }

    public boolean letsMatch(String key, long time) {
        Passed passed = find(key, time);
        boolean lets = isOver(passed.match, time);
        passed.match = lets ? time : passed.match;
        return lets;
    }

    public boolean letsAlert(String key, long time) {
        Passed passed = find(key, time);
        passed.holdsAlert = !isOver(passed.alert, time);
        passed.alert = passed.holdsAlert ? passed.alert : time;
        return !passed.holdsAlert;
    }

    /** Whether the key's latest alert was held back, so that its end is no news. */
    public boolean holdsAlert(String key) {
        Passed passed = keys.get(key);
        return passed != null && passed.holdsAlert;
    }

    private boolean isOver(long last, long time) {
        return nanos == 0 || last == NEVER || (time >= last && Long.compareUnsigned(time - last, nanos) >= 0);
    }

    private Passed find(String key, long time) {
        if (keys.size() >= tidyAt) {
            keys.values().removeIf(passed -> isOver(passed.match, time) && isOver(passed.alert, time));
            tidyAt = Math.max(KEPT, 2 * keys.size());
        }
        return nanos == 0 ? new Passed() : keys.computeIfAbsent(key, fresh -> new Passed());
    }
}
