package dev.cef.domain.matching.column;

import dev.cef.domain.language.condition.Truth;

/** Logic on columns of truth values. */
final class TruthLoops {
    private TruthLoops() {}

    static void not(byte[] operand, byte[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = (byte) (Truth.TRUE - operand[i]);
        }
    }

    static void join(boolean all, byte[][] operands, byte[] out, int from, int to) {
        System.arraycopy(operands[0], from, out, from, to - from);
        for (int operand = 1; operand < operands.length; operand++) {
            byte[] other = operands[operand];
            for (int i = from; i < to; i++) {
                out[i] = (byte) (all ? Math.min(out[i], other[i]) : Math.max(out[i], other[i]));
            }
        }
    }
}
