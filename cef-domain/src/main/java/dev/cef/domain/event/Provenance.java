package dev.cef.domain.event;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.LimitException;
import dev.cef.domain.fault.Words;

/** Leads from an event back to where it came from. An origin is a number of the supplier's choosing. */
public interface Provenance {
    /** For events that are simply numbered. A late one is an error, since nobody would hear of its rejection. */
    Provenance NUMBERED = new Provenance() {
        @Override
        public String describe(long origin) {
            return "event " + origin;
        }

        @Override
        public void late(long origin) {
            throw new InputException(
                    describe(origin) + ": older than its key's latest event; send each key's events in order of time");
        }
    };

    /** As {@code file:line}. */
    String describe(long origin);

    /** The event was older than its key's latest, and was rejected. */
    void late(long origin);

    /** The event's time was far ahead of those around it, and it was rejected. By default an error, since nobody would hear of it. */
    default void wild(long origin) {
        throw new InputException(describe(origin) + ": far ahead of the events around it; correct its time");
    }

    /** The event passed {@code where}, and was rejected since this field of its key is missing. By default an error. */
    default void noKey(long origin, Input field) {
        throw new InputException(describe(origin) + ": no key in " + Words.quote(field.name())
                + "; fill it in, or drop such events by 'where'");
    }

    /**
     * The event took its key beyond a limit, and so ended its episode. By default an error, which stops a run on files.
     *
     * @param message names the key, the limit and the remedy
     */
    default void overLimit(long origin, String message) {
        throw new LimitException(describe(origin) + ": " + message);
    }
}
