package dev.cef.domain.training;

import dev.cef.domain.chain.Course;
import dev.cef.domain.timing.StepTimes;
import java.util.Arrays;

/** Counts how long a history's steps took, and how long its open episodes had been silent when their stretch ended. */
final class StepCounter {
    private static final int NONE = -1;

    private StepCounter() {}

    static StepTimes count(History history, Course course) {
        StepTimes times = new StepTimes();
        int[] lasts = new int[history.episodes()];
        long[] since = new long[history.episodes()];
        Arrays.fill(lasts, NONE);
        for (int step = 0; step < history.size(); step++) {
            int episode = history.episode(step);
            int symbol = history.symbol(step);
            long time = history.time(step);
            if (lasts[episode] != NONE) {
                times.count(lasts[episode], symbol, StepTimes.between(since[episode], time));
            }
            lasts[episode] = symbol;
            since[episode] = time;
        }
        for (int episode = 0; episode < lasts.length; episode++) {
            int last = lasts[episode];
            if (last != NONE && last < course.symbols() && !course.closing().get(last)) {
                times.count(last, StepTimes.SILENCE, StepTimes.between(since[episode], history.knownUntil(episode)));
            }
        }
        return times;
    }
}
