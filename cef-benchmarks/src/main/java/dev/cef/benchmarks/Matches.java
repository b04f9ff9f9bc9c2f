package dev.cef.benchmarks;

import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** A set of matches, as their number and a checksum of their keys and times. Their order does not count. */
final class Matches {
    private long count;
    private long checksum;

    /** The time is in nanoseconds since 1970. */
    void add(String key, long time) {
        long mixed = (time + key.hashCode() * 0x9E3779B97F4A7C15L) * 0xBF58476D1CE4E5B9L;
        checksum += (mixed ^ (mixed >>> 31)) * 0x94D049BB133111EBL;
        count++;
    }

    void add(String key, String time) {
        add(key, Instant.EPOCH.until(Instant.parse(time), ChronoUnit.NANOS));
    }

    long count() {
        return count;
    }

    /** Takes what {@link #toString} gave for the right answer. */
    void mustBe(String expected) {
        if (count == 0 || !toString().equals(expected)) {
            throw new IllegalStateException("found " + this + ", but the right answer is " + expected);
        }
    }

    @Override
    public String toString() {
        return count + " matches with checksum " + Long.toHexString(checksum);
    }
}
