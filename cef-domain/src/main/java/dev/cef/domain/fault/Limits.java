package dev.cef.domain.fault;

import java.util.Arrays;
import java.util.Locale;

/** The value in force for each {@link Limit}. */
public final class Limits {
    public static final Limits STANDARD =
            new Limits(Arrays.stream(Limit.values()).mapToInt(Limit::standard).toArray());

    /** Tables are as wide as the alphabet, so their entries are bounded along with the states. */
    private static final int ENTRIES_PER_STATE = 25;

    private final int[] values;

    private Limits(int[] values) {
        this.values = values;
    }

    public Limits with(Limit limit, int value) {
        if (value < 1) {
            throw new InputException(limit.flag() + ": must be at least 1, not " + value);
        }
        int[] changed = values.clone();
        changed[limit.ordinal()] = value;
        return new Limits(changed);
    }

    public int get(Limit limit) {
        return values[limit.ordinal()];
    }

    /** Refuses a value above the limit; the remedy is what the user can do besides raising it. */
    public void check(Limit limit, long value, Text place, String remedy) {
        if (value > get(limit)) {
            throw exceeded(limit, place, remedy);
        }
    }

    /** Refuses a table, or an equal amount of work, that is out of proportion to the limit on states. */
    public void checkEntries(long entries, Text place, String remedy) {
        if (entries > Math.min(Integer.MAX_VALUE - 8L, (long) ENTRIES_PER_STATE * get(Limit.STATES))) {
            throw refusal("more work than", Limit.STATES, place, remedy);
        }
    }

    public LimitException exceeded(Limit limit, Text place, String remedy) {
        return refusal("over", limit, place, remedy);
    }

    /** The words of a refusal, for a caller that names the place itself. */
    public String describe(Limit limit, String remedy) {
        return describe("over", limit, remedy);
    }

    private LimitException refusal(String how, Limit limit, Text place, String remedy) {
        return new LimitException(place.describe(0, describe(how, limit, remedy)));
    }

    private String describe(String how, Limit limit, String remedy) {
        return String.format(
                Locale.ROOT,
                "%s the limit of %,d %s; %s, or raise %s",
                how,
                get(limit),
                limit.unit(),
                remedy,
                limit.flag());
    }
}
