package dev.cef.domain.matching.alphabet;

import dev.cef.domain.packed.IntList;
import dev.cef.domain.packed.PairMap;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Reduced ordered binary decision diagrams (Bryant, 1986), named by ints. A formula is satisfiable unless its diagram is
 * {@link #NEVER}. Later variables lie nearer the root, so that adding a fresh one costs a single node.
 */
final class DecisionDiagrams {
    static final int NEVER = 0;
    static final int ALWAYS = 1;

    /** Truth tables: bit 2a + b is the result for a and b. */
    private static final int AND = 0b1000;

    private static final int OR = 0b1110;
    private static final int AND_NOT = 0b0100;
    private static final int CACHED = 1 << 12;
    private static final int DEEPEST = 2_000;

    /** What a node costs in memory, in table entries. */
    private static final int NODE_WEIGHT = 10;

    private final IntList variables = new IntList();
    private final IntList lows = new IntList();
    private final IntList highs = new IntList();
    private final List<PairMap> unique = new ArrayList<>();
    private final long[] cacheKeys = new long[CACHED];
    private final int[] cacheValues = new int[CACHED];
    private final LongConsumer checkWork;
    private long steps;

    DecisionDiagrams(LongConsumer checkWork) {
        this.checkWork = checkWork;
        for (int leaf = NEVER; leaf <= ALWAYS; leaf++) {
            variables.add(-1);
            lows.add(leaf);
            highs.add(leaf);
        }
    }

    /** Adds variables, and gives the number of the first. */
    int newVariables(int count) {
        for (int i = 0; i < count; i++) {
            unique.add(new PairMap());
        }
        return unique.size() - count;
    }

    /** That the binary number in {@code bits} variables from {@code first} on is at least {@code least}. */
    int atLeast(int first, int bits, int least) {
        int diagram = ALWAYS;
        for (int bit = 0; bit < bits; bit++) {
            diagram = (least >> bit & 1) == 1 ? node(first + bit, NEVER, diagram) : node(first + bit, diagram, ALWAYS);
        }
        return diagram;
    }

    int and(int a, int b) {
        return apply(AND, a, b, 0);
    }

    int or(int a, int b) {
        return apply(OR, a, b, 0);
    }

    int andNot(int a, int b) {
        return apply(AND_NOT, a, b, 0);
    }

    private int apply(int table, int a, int b, int depth) {
        if (a <= ALWAYS || b <= ALWAYS || a == b) {
            // With one operand settled, the result is a constant, the other operand, or its negation.
            int ifFalse = table >> (2 * (a == ALWAYS ? 1 : 0) + (b == ALWAYS ? 1 : 0)) & 1;
            int ifTrue = table >> (2 * Math.min(a, ALWAYS) + Math.min(b, ALWAYS)) & 1;
            if (ifFalse <= ifTrue) {
                return ifFalse == ifTrue ? ifTrue : Math.max(a, b);
            }
        }
        long key = (long) table << 60 | (long) a << 30 | b;
        int place = (int) ((key * 0x9E3779B97F4A7C15L) >>> 32) & (CACHED - 1);
        if (cacheKeys[place] == key) {
            return cacheValues[place];
        }
        checkWork.accept(
                depth > DEEPEST ? Long.MAX_VALUE : Math.max(++steps / 2, (long) NODE_WEIGHT * variables.size()));
        int top = Math.max(variables.get(a), variables.get(b));
        int low = apply(table, branch(a, top, lows), branch(b, top, lows), depth + 1);
        int result = node(top, low, apply(table, branch(a, top, highs), branch(b, top, highs), depth + 1));
        cacheKeys[place] = key;
        cacheValues[place] = result;
        return result;
    }

    private int branch(int diagram, int variable, IntList side) {
        return variables.get(diagram) == variable ? side.get(diagram) : diagram;
    }

    private int node(int variable, int low, int high) {
        int known = low == high ? low : unique.get(variable).get(low, high);
        if (known != PairMap.ABSENT) {
            return known;
        }
        unique.get(variable).put(low, high, variables.size());
        variables.add(variable);
        lows.add(low);
        highs.add(high);
        return variables.size() - 1;
    }
}
