package dev.cef.domain.event;

import dev.cef.domain.fault.InputException;

/** Leads from an event back to where it came from. An origin is a number of the supplier's choosing. */
public interface Provenance {
    /** For events that are simply numbered. Late ones are refused, since nobody would hear of them. */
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

    /** The event was older than its key's latest, and was set aside. */
    void late(long origin);

    /** The event's time was far ahead of those around it, and it was set aside. Refused, where nobody would hear. */
    default void wild(long origin) {
        throw new InputException(describe(origin) + ": far ahead of the events around it; correct its time");
    }
}
