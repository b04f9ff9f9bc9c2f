package dev.cef.adapters.file.cell;

/**
 * Reads {@code yyyy-mm-ddThh:mm:ss}, with or without a Z, where only the time of day differs from a text that was read
 * in full. The zone's offset must be fixed.
 */
final class SameDay {
    private static final int CLOCK_AT = 11;
    private static final int LENGTH = 19;
    private static final long COLONS = (1L << 16) | (1L << 40);

    /** Far enough from the ends of a long that any time of the same day fits. */
    private static final long SAFE = Long.MAX_VALUE - 2 * WallClock.DAY * WallClock.BILLION;

    private int length = -1;
    private long head;
    private long tail;
    private long midnight;

    void learn(byte[] bytes, int from, int to, long nanos) {
        boolean fits = (to - from == LENGTH || to - from == LENGTH + 1)
                && endsWell(bytes, from, to)
                && bytes[from + 4] == '-'
                && bytes[from + 7] == '-'
                && (bytes[from + 10] == 'T' || bytes[from + 10] == ' ');
        int second = fits && nanos > -SAFE && nanos < SAFE ? second(bytes, from) : -1;
        if (second >= 0) {
            length = to - from;
            head = Digits.word(bytes, from);
            tail = Digits.word(bytes, from + CLOCK_AT - Long.BYTES);
            midnight = nanos - second * WallClock.BILLION;
        }
    }

    /** {@link WallClock#NONE} for any other day or shape. */
    long nanos(byte[] bytes, int from, int to) {
        boolean same = to - from == length
                && Digits.word(bytes, from) == head
                && Digits.word(bytes, from + CLOCK_AT - Long.BYTES) == tail
                && endsWell(bytes, from, to);
        int second = same ? second(bytes, from) : -1;
        return second < 0 ? WallClock.NONE : midnight + second * WallClock.BILLION;
    }

    private static boolean endsWell(byte[] bytes, int from, int to) {
        return to - from == LENGTH || bytes[from + LENGTH] == 'Z';
    }

    /** The second of the day, or -1. */
    private static int second(byte[] bytes, int from) {
        // With zeros for its colons, hh:mm:ss is eight digits.
        long clock = Digits.word(bytes, from + CLOCK_AT) ^ ((':' ^ '0') * COLONS);
        long digits = clock & 0x0F0F0F0F0F0F0F0FL;
        long pairs = 10 * digits + (digits >>> 8);
        int hours = (int) pairs & 0xFF;
        int minutes = (int) (pairs >>> 24) & 0xFF;
        int seconds = (int) (pairs >>> 48) & 0xFF;
        boolean shaped = Digits.count(clock, Long.BYTES) == Long.BYTES && (digits & (0xF * COLONS)) == 0;
        return shaped && hours < 24 && minutes < 60 && seconds < 60 ? 3600 * hours + 60 * minutes + seconds : -1;
    }
}
