package dev.cef.domain.packed;

/** Ints by index, two to a long of a {@link LongPages}, and so likewise never copied. */
public final class IntPages {
    private final LongPages pairs = new LongPages();

    /** Of an index that has been set. */
    public int get(int index) {
        return (int) (pairs.get(index >>> 1) >>> shift(index));
    }

    /** Makes room as needed. */
    public void set(int index, int value) {
        while (pairs.size() <= index >>> 1) {
            pairs.add(0);
        }
        long other = pairs.get(index >>> 1) & ~(0xFFFF_FFFFL << shift(index));
        pairs.set(index >>> 1, other | Integer.toUnsignedLong(value) << shift(index));
    }

    private static int shift(int index) {
        return (index & 1) * Integer.SIZE;
    }
}
