package dev.cef.runtime.message;

import dev.cef.domain.event.Input;
import dev.cef.domain.event.Provenance;
import dev.cef.domain.fault.Words;
import dev.cef.v1.Refusal;

/** Hears of the events that are rejected, or count with a value missing. Origins are the events' numbers. */
public interface RequestRejects extends Provenance {
    void refuse(long sequence, Refusal.Cause cause, String message);

    @Override
    default String describe(long origin) {
        return "event " + origin;
    }

    @Override
    default void late(long origin) {
        refuse(
                origin,
                Refusal.Cause.CAUSE_LATE,
                "a time before its key's latest; send each key's events in order of time, or deploy with more lateness_nanos (--lateness)");
    }

    @Override
    default void wild(long origin) {
        refuse(
                origin,
                Refusal.Cause.CAUSE_WILD,
                "a wild time, far ahead of the events around it; correct it, or deploy with a larger max_jump_nanos (--max-jump)");
    }

    @Override
    default void noKey(long origin, Input field) {
        refuse(
                origin,
                Refusal.Cause.CAUSE_MALFORMED,
                "no key in " + Words.quote(field.name()) + "; fill it in, or drop such events by 'where'");
    }

    @Override
    default void overLimit(long origin, String message) {
        refuse(origin, Refusal.Cause.CAUSE_OVER_LIMIT, "its episode was ended, since " + message);
    }

    /** False where the event counted all the same. */
    static boolean rejects(Refusal.Cause cause) {
        return cause != Refusal.Cause.CAUSE_UNREADABLE_VALUE && cause != Refusal.Cause.CAUSE_OVER_LIMIT;
    }
}
