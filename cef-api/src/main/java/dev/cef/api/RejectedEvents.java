package dev.cef.api;

import dev.cef.application.event.EventFault;
import dev.cef.application.event.JavaEvents;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Provenance;
import java.util.TreeMap;
import java.util.function.Consumer;

/** The events that one call rejected, to be reported once it has taken the others. */
final class RejectedEvents implements Provenance, Consumer<EventFault> {
    private static final int MOST_NAMED = 10;

    private final TreeMap<Long, String> first = new TreeMap<>();
    private long count;

    @Override
    public String describe(long origin) {
        return "event " + origin;
    }

    @Override
    public void late(long origin) {
        add(origin, "older than its key's latest event; feed each key's events in order of time");
    }

    @Override
    public void accept(EventFault fault) {
        add(fault.origin(), JavaEvents.describe(fault));
    }

    @Override
    public void noKey(long origin, Input field) {
        accept(new EventFault(EventFault.Cause.NO_KEY, origin, field, ""));
    }

    @Override
    public void overLimit(long origin, String message) {
        add(origin, "its episode was ended, since " + message);
    }

    void add(long origin, String cause) {
        count++;
        first.put(origin, describe(origin) + ": " + cause);
        if (first.size() > MOST_NAMED) {
            first.pollLastEntry();
        }
    }

    /** Starts afresh when it throws. */
    void throwIfAny() {
        if (count > 0) {
            String message = String.join("\n", first.values()) + "\nset aside " + count
                    + (count == 1 ? " event" : " events") + "; any others were taken, and the run can go on";
            CefException fault = new CefException(message, null, count);
            first.clear();
            count = 0;
            throw fault;
        }
    }
}
