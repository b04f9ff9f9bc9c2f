package dev.cef.domain.matching.aggregate;

import dev.cef.domain.language.condition.Aggregate;
import dev.cef.domain.language.condition.Statistic;
import dev.cef.domain.matching.episode.KeyState;
import org.jspecify.annotations.Nullable;

/**
 * One aggregate over one episode. Each event costs amortised constant time. An event's stamp is its time or its index,
 * whichever the span counts, and stamps never fall.
 */
public abstract class AggregateState implements KeyState {
    private final Aggregate aggregate;

    AggregateState(Aggregate aggregate) {
        this.aggregate = aggregate;
    }

    public static AggregateState of(Aggregate aggregate) {
        return switch (aggregate.statistic()) {
            case COUNT, SUM, AVG, STDDEV -> new RunningTotal(aggregate);
            case DISTINCT -> new DistinctValues(aggregate);
            default -> new ChosenValue(aggregate);
        };
    }

    /** Drops the values that are outside the span at this event. */
    public abstract void advance(long stamp);

    /** Adds a value that is not missing: a number, text, or both where its type is open. */
    public abstract void add(long stamp, double number, @Nullable String text);

    /** The result at the event of this stamp. */
    public abstract double number(long stamp);

    public @Nullable String text() {
        return null;
    }

    /** How many events it holds. */
    public abstract int held();

    final Statistic statistic() {
        return aggregate.statistic();
    }

    final boolean isWhole() {
        return aggregate.span() == Aggregate.WHOLE;
    }

    /** Times can be further apart than a signed long holds. */
    final boolean isOutside(long then, long now) {
        return !isWhole()
                && Long.compareUnsigned(now - then, aggregate.inTime() ? aggregate.span() : aggregate.span() - 1) > 0;
    }
}
