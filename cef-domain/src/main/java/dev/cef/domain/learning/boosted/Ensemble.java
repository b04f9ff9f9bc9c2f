package dev.cef.domain.learning.boosted;

import java.util.Arrays;

/**
 * Oblivious trees: each level of a tree asks one question of all rows, so a leaf's number is the bits of the answers. A
 * question is whether a feature's {@link Keys key} lies in a range. A leaf adds to the log-odds of a match within each
 * horizon. These are whole numbers, so that sums are the same in any order and on any machine. It is immutable.
 *
 * @param questions for each tree and level: the feature, the lowest key, and the highest
 * @param bases for each horizon, the log-odds before any tree
 * @param leaves by tree, leaf and horizon
 * @param weights by tree and leaf, how many training rows ended there
 */
public record Ensemble(int depth, int[] questions, int[] bases, int[] leaves, int[] weights) {
    /** A log-odds of 1. */
    public static final int UNIT = 4096;

    /** With fewer rows than this, starting a loop costs more than running it. */
    private static final int FEW = 12;

    public int trees() {
        return questions.length / 3 / depth;
    }

    /**
     * Fills in the log-odds of the horizons from {@code first} to {@code last}.
     *
     * @param columns keys by feature and row
     * @param sums by horizon and row
     * @param scratch as long as a column
     */
    public void score(int[][] columns, int first, int last, int[][] sums, int[] scratch, int from, int to) {
        for (int horizon = first; horizon <= last; horizon++) {
            Arrays.fill(sums[horizon], from, to, bases[horizon]);
        }
        int trees = trees();
        for (int tree = 0; tree < trees; tree++) {
            if (to - from < FEW) {
                for (int row = from; row < to; row++) {
                    scratch[row] = tree << depth | leaf(columns, tree, row);
                }
            } else {
                Arrays.fill(scratch, from, to, tree);
                for (int at = 3 * tree * depth; at < 3 * (tree + 1) * depth; at += 3) {
                    ask(columns[questions[at]], questions[at + 1] - 1, questions[at + 2] + 1, scratch, from, to);
                }
            }
            for (int horizon = first; horizon <= last; horizon++) {
                add(horizon, scratch, sums[horizon], from, to);
            }
        }
    }

    private void add(int horizon, int[] reached, int[] sums, int from, int to) {
        int horizons = bases.length;
        for (int row = from; row < to; row++) {
            sums[row] += leaves[reached[row] * horizons + horizon];
        }
    }

    /** One row's log-odds for every horizon. */
    public int[] scoreAll(int[][] columns, int row) {
        int[] sums = bases.clone();
        for (int tree = 0; tree < trees(); tree++) {
            int leaf = tree << depth | leaf(columns, tree, row);
            for (int horizon = 0; horizon < sums.length; horizon++) {
                sums[horizon] += leaves[leaf * sums.length + horizon];
            }
        }
        return sums;
    }

    /** The feature that a level asks about. */
    int feature(int tree, int level) {
        return questions[3 * (tree * depth + level)];
    }

    /** The first level's answer is the highest bit. */
    int leaf(int[][] columns, int tree, int row) {
        int leaf = 0;
        for (int at = 3 * tree * depth; at < 3 * (tree + 1) * depth; at += 3) {
            int key = columns[questions[at]][row];
            leaf = 2 * leaf + (((questions[at + 1] - 1 - key) & (key - questions[at + 2] - 1)) >>> 31);
        }
        return leaf;
    }

    /** There is no branch, so the compiler makes vector instructions of it. */
    private static void ask(int[] keys, int below, int above, int[] leaves, int from, int to) {
        for (int row = from; row < to; row++) {
            leaves[row] = (leaves[row] << 1) + (((below - keys[row]) & (keys[row] - above)) >>> 31);
        }
    }
}
