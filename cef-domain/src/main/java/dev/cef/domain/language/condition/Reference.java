package dev.cef.domain.language.condition;

/** A statistic over the events that a partial match has used under one name of the pattern. */
public record Reference(Statistic statistic, String name) {
    /** Goes into stored fingerprints: never change it. */
    @Override
    public String toString() {
        return statistic.name() + " " + name;
    }
}
