package dev.cef.domain.matching.automaton;

import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;

/** The work that building one pattern's automata may take. */
final class WorkLimit {
    private static final String REMEDY = "shorten the pattern's repetitions, permutations or window";

    /** Steps are cheaper than table entries, which take memory too. */
    private static final int STEPS_PER_ENTRY = 16;

    private final Limits limits;
    private final Text place;
    private long steps;

    WorkLimit(Limits limits, Text place) {
        this.limits = limits;
        this.place = place;
    }

    void states(long count) {
        limits.check(Limit.STATES, count, place, REMEDY);
    }

    void entries(long count) {
        limits.checkEntries(count, place, REMEDY);
    }

    void spend(long more) {
        steps += more;
        entries(steps / STEPS_PER_ENTRY);
    }
}
