package dev.cef.benchmarks;

import java.lang.management.BufferPoolMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.lang.ref.Reference;
import java.util.function.Supplier;

/** What this JVM holds, and what its collector has cost. */
final class Heap {
    private Heap() {}

    /** After a full collection, with buffers outside the heap. */
    static long retained() {
        System.gc();
        System.gc();
        // As the collection left it: the current usage counts a thread's whole allocation buffer, of megabytes.
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                        .filter(pool -> pool.getType() == MemoryType.HEAP)
                        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                        .sum()
                + ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
                        .mapToLong(BufferPoolMXBean::getMemoryUsed)
                        .sum();
    }

    /** The bytes that stay in use for as long as what is made does. */
    static double retainedBy(Supplier<Object> maker) {
        long before = retained();
        Object made = maker.get();
        try {
            return (double) (retained() - before);
        } finally {
            Reference.reachabilityFence(made);
        }
    }

    static long collectingMillis() {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                .mapToLong(GarbageCollectorMXBean::getCollectionTime)
                .sum();
    }
}
