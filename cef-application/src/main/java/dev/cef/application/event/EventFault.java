package dev.cef.application.event;

import dev.cef.domain.event.Input;

/**
 * What is wrong with one event.
 *
 * @param origin the event's number
 * @param detail the number that could not be read, or why the time or the key could not; empty for the other causes
 */
public record EventFault(Cause cause, long origin, Input field, String detail) {
    /** All but an unreadable number always reject the event. */
    public enum Cause {
        NO_KEY,
        ROUNDED_KEY,
        NO_TIME,
        UNREADABLE_TIME,
        UNREADABLE_NUMBER
    }
}
