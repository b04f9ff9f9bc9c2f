package dev.cef.domain.learning.boosted;

import java.util.BitSet;

/**
 * The rows to learn from.
 *
 * @param keys by feature and row
 * @param unordered the features whose values are mere names, so that one may be singled out
 * @param outcomes by horizon and row: {@link #MATCH}, {@link #NO_MATCH}, or {@link #UNKNOWN}
 * @param weights by row, for how many rows of the history it stands
 */
public record Examples(int[][] keys, BitSet unordered, byte[][] outcomes, float[] weights) {
    public static final byte NO_MATCH = 0;
    public static final byte MATCH = 1;

    /** The data end too soon to tell, or the pattern alone rules a match out. */
    public static final byte UNKNOWN = 2;

    public int rows() {
        return weights.length;
    }
}
