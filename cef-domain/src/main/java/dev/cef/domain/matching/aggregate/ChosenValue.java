package dev.cef.domain.matching.aggregate;

import dev.cef.domain.language.condition.Aggregate;
import dev.cef.domain.language.condition.Statistic;
import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import org.jspecify.annotations.Nullable;

/**
 * The aggregates that pick one of the values, or the time of one. The queue holds just those that may yet be picked, and
 * the pick is its first: for {@code lowest}, each value is below all that came after it.
 */
final class ChosenValue extends AggregateState {
    private final StampedValues candidates = new StampedValues();

    ChosenValue(Aggregate aggregate) {
        super(aggregate);
    }

    @Override
    public void advance(long stamp) {
        while (candidates.size() > 0 && isOutside(candidates.stamp(0), stamp)) {
            candidates.removeFirst();
        }
    }

    @Override
    public void add(long stamp, double number, @Nullable String text) {
        while (candidates.size() > 0 && replaces(number, candidates.number(candidates.size() - 1))) {
            candidates.removeLast();
        }
        // Over the whole episode the first candidate never leaves, so no other is needed.
        if (candidates.size() == 0 || !isWhole()) {
            candidates.add(stamp, number, text);
        }
    }

    @Override
    public double number(long stamp) {
        if (candidates.size() == 0) {
            return Double.NaN;
        } else if (statistic() != Statistic.SINCE && statistic() != Statistic.AGE) {
            return candidates.number(0);
        }
        long nanos = stamp - candidates.stamp(0);
        return (nanos >= 0 ? (double) nanos : (double) stamp - (double) candidates.stamp(0)) / 1e9;
    }

    @Override
    public @Nullable String text() {
        return candidates.size() == 0 ? null : candidates.text(0);
    }

    @Override
    public int held() {
        return candidates.size();
    }

    @Override
    public void write(Packer out) {
        candidates.write(out);
    }

    @Override
    public void read(Unpacker in) {
        candidates.read(in);
    }

    private boolean replaces(double value, double earlier) {
        return switch (statistic()) {
            case LOWEST -> value <= earlier;
            case HIGHEST -> value >= earlier;
            case LAST, SINCE -> true;
            default -> false;
        };
    }
}
