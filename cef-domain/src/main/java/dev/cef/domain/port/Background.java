package dev.cef.domain.port;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/** The port to other threads, for work whose pieces do not depend on each other. Results never depend on where it runs. */
public interface Background {
    /** Does the work on the thread that asks for its result. */
    Background NONE = new Background() {
        @Override
        public <T> Supplier<T> start(Supplier<T> work) {
            return work;
        }
    };

    /** Gives a way to wait for the result, which is used at most once. */
    <T> Supplier<T> start(Supplier<T> work);

    /** How many pieces of work can run at once, the caller's included. */
    default int threads() {
        return 1;
    }

    /** Does the work for each number from 0 to below {@code count}, on all threads, and returns when all is done. */
    default void forEach(int count, IntConsumer work) {
        int threads = Math.min(count, threads());
        List<Supplier<Integer>> shares = new ArrayList<>();
        for (int thread = 0; thread < threads; thread++) {
            int first = thread;
            Supplier<Integer> share = () -> {
                for (int number = first; number < count; number += threads) {
                    work.accept(number);
                }
                return first;
            };
            shares.add(thread == 0 ? share : start(share));
        }
        for (Supplier<Integer> share : shares) {
            Integer unused = share.get();
        }
    }
}
