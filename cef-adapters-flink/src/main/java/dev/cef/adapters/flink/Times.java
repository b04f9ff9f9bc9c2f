package dev.cef.adapters.flink;

/** Between the engine's nanoseconds and Flink's milliseconds. */
final class Times {
    static final long MILLI = 1_000_000;

    private Times() {}

    static long millis(long nanos) {
        return Math.floorDiv(nanos, MILLI);
    }

    /** The earliest time that an event can have if it is not behind this watermark. */
    static long after(long watermark) {
        if (watermark >= millis(Long.MAX_VALUE)) {
            return Long.MAX_VALUE;
        }
        return watermark < millis(Long.MIN_VALUE) ? Long.MIN_VALUE : (watermark + 1) * MILLI;
    }
}
