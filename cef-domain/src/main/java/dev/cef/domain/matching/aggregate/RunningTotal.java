package dev.cef.domain.matching.aggregate;

import dev.cef.domain.language.condition.Aggregate;
import dev.cef.domain.language.condition.Statistic;
import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import org.jspecify.annotations.Nullable;

/** {@code count}, {@code sum}, {@code avg} and {@code stddev}: exact sums that a value joins, and leaves with its span. */
final class RunningTotal extends AggregateState {
    private final StampedValues values = new StampedValues();
    private final ExactSum sum = new ExactSum();
    private final @Nullable ExactSum squares;
    private long count;

    RunningTotal(Aggregate aggregate) {
        super(aggregate);
        squares = aggregate.statistic() == Statistic.STDDEV ? new ExactSum() : null;
    }

    @Override
    public void advance(long stamp) {
        int before = values.size();
        while (values.size() > 0 && isOutside(values.stamp(0), stamp)) {
            include(values.number(0), -1);
            values.removeFirst();
        }
        // An overflow cannot be undone, so the sums start again from the values that are left.
        if (values.size() < before && !Double.isFinite(sum.value() + (squares == null ? 0 : squares.value()))) {
            count = 0;
            sum.clear();
            if (squares != null) {
                squares.clear();
            }
            for (int index = 0; index < values.size(); index++) {
                include(values.number(index), 1);
            }
        }
    }

    @Override
    public void add(long stamp, double number, @Nullable String text) {
        include(number, 1);
        if (!isWhole()) {
            values.add(stamp, number, null);
        }
    }

    @Override
    public double number(long stamp) {
        if (squares == null) {
            return statistic() == Statistic.COUNT
                    ? (double) count
                    : statistic() == Statistic.SUM ? sum.value() : sum.value() / (double) count;
        }
        ExactSum spread = new ExactSum();
        spread.addProduct(squares, (double) count);
        spread.subtractSquare(sum);
        return count < 2 ? Double.NaN : Math.sqrt(Math.max(0, spread.value()) / (double) count / (count - 1.0));
    }

    @Override
    public int held() {
        return values.size();
    }

    @Override
    public void write(Packer out) {
        values.write(out.count(count));
        sum.write(out);
        if (squares != null) {
            squares.write(out);
        }
    }

    @Override
    public void read(Unpacker in) {
        count = in.count();
        values.read(in);
        sum.read(in);
        if (squares != null) {
            squares.read(in);
        }
    }

    private void include(double value, int sign) {
        count += sign;
        if (statistic() != Statistic.COUNT) {
            sum.add(sign * value);
        }
        if (squares != null) {
            squares.addProduct(sign * value, value);
        }
    }
}
