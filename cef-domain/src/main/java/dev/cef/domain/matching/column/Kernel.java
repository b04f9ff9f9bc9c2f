package dev.cef.domain.matching.column;

/** One term's loop over rows {@code from} to {@code to - 1}. */
@FunctionalInterface
interface Kernel {
    void run(int from, int to);
}
