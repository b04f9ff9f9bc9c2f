package dev.cef.benchmarks;

/** One contender's job, which can be done again and again. */
interface Work {
    /** Does it for the first time, and throws unless the answer is right. */
    void check() throws Exception;

    /** Does it once more, and gives the number of events. */
    long lap() throws Exception;

    /** Events a second in one lap. */
    default double speed() throws Exception {
        long start = System.nanoTime();
        long events = lap();
        return events * 1e9 / (System.nanoTime() - start);
    }
}
