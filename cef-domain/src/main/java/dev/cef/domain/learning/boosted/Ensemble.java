package dev.cef.domain.learning.boosted;

import java.util.Arrays;
/**
 * Oblivious trees: each level of a tree asks one question of all rows, so a leaf's number is the bits of the answers. A
 * question is whether a feature's {@link Keys key} lies in a range. A leaf adds to the log-odds of a match within each
 * horizon. These are whole numbers, so that sums are the same in any order and on any machine. It is immutable.
 *
 * @param questions for each tree and level: the feature, the lowest key, and the highest
 * @param bases for each horizon, the log-odds before any tree
 * @param leaves for each horizon, by tree and leaf
 * @param weights by tree and leaf, how many training rows ended there
 */
public record Ensemble(int depth, int[] questions, int[] bases, int[][] leaves, int[] weights) {
/** A log-odds of 1. */
public static final int UNIT = 4096;

/** With fewer rows than this, starting a loop costs more than running it. */
private static final int FEW = 24;

public int trees() {
return questions.length / 3 / depth;
}

/** Fills in the log-odds of one horizon. {@code columns} holds keys by feature and row; {@code scratch} is as long. */
public void score(int[][] columns, int horizon, int[] sums, int[] scratch, int from, int to) {
Arrays.fill(sums, from, to, bases[horizon]);
int[] values = leaves[horizon];
int trees = trees();
for (int row = from; to - from < FEW && row < to; row++) {
for (int tree = 0; tree < trees; tree++) {
sums[row] += values[tree << depth | leaf(columns, tree, row)];
}
}
for (int tree = 0; to - from >= FEW && tree < trees; tree++) {
Arrays.fill(scratch, from, to, tree);
for (int at = 3 * tree * depth; at < 3 * (tree + 1) * depth; at += 3) {
ask(columns[questions[at]], questions[at + 1] - 1, questions[at + 2] + 1, scratch, from, to);
}
for (int row = from; row < to; row++) {
sums[row] += values[scratch[row]];
}
}
}

/** One row's log-odds for every horizon. */
public int[] scoreAll(int[][] columns, int row) {
int[] sums = bases.clone();
for (int tree = 0; tree < trees(); tree++) {
int leaf = tree << depth | leaf(columns, tree, row);
for (int horizon = 0; horizon < sums.length; horizon++) {
sums[horizon] += leaves[horizon][leaf];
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
