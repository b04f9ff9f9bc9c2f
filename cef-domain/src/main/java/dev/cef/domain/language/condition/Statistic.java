package dev.cef.domain.language.condition;

/** What an aggregate or a reference makes of some values. The names go into stored fingerprints: never change one. */
public enum Statistic {
    /** How often a condition held. */
    COUNT,
    SUM,
    AVG,
    /** Of a sample. */
    STDDEV,
    LOWEST,
    HIGHEST,
    DISTINCT,
    FIRST,
    LAST,
    /** The time since a condition last held. */
    SINCE,
    /** The time since the episode's first event. */
    AGE,
    /** A plain reference: the value at the last event used, even if it is missing. */
    LATEST;

    /** Whether the result is one of the values, and so has their type. */
    boolean passesValueOn() {
        return this == FIRST || this == LAST || this == LATEST;
    }

    /** Whether the result is a time where the values are. */
    boolean keepsTime() {
        return passesValueOn() || this == LOWEST || this == HIGHEST;
    }
}
