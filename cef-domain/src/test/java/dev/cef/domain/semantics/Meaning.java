package dev.cef.domain.semantics;

import java.util.List;
import java.util.Map;

/** A condition as a user writes it, beside its meaning in plain Java. */
interface Meaning {
    String name();

    String text();

    /** {@code used} has the places in the episode that a run has used so far, in order, each with its name or null. */
    boolean holds(List<Event> episode, int at, Map<Integer, String> used);
}
