package dev.cef.domain.learning.training;

import dev.cef.domain.learning.baseline.StateCounts;
import org.jspecify.annotations.Nullable;

/** Counts which symbol followed each state of the automaton in a timeline, and how far off the next match was. */
final class StateCounter {
    private final Timeline timeline;
    private final StateCounts counts;

    /** Those of {@link #counts}, by state. */
    private final StateCounts.@Nullable Row[] rows;

    /** Each episode's state. */
    private final int[] current;

    private StateCounter(Timeline timeline, int symbols) {
        this.timeline = timeline;
        counts = new StateCounts(symbols);
        rows = new StateCounts.Row[timeline.automaton().dfa().states()];
        rows[0] = counts.row(0);
        current = new int[timeline.history().episodes()];
    }

    /** {@code symbols} counts END, if there is one. */
    static StateCounts count(Timeline timeline, int symbols) {
        StateCounter counter = new StateCounter(timeline, symbols);
        timeline.history().blocks().forEach(counter::count);
        return counter.counts;
    }

    private void count(StepBlock block) {
        int[] before = new int[block.size()];
        for (int i = 0; i < before.length; i++) {
            before[i] = current[block.episodes()[i]];
            current[block.episodes()[i]] = timeline.state(block.first() + i);
        }
        for (int i = 0; i < before.length; i++) {
            int step = block.first() + i;
            row(before[i]).count(block.symbols()[i], 1);
            StateCounts.Row after = row(timeline.state(step));
            if (timeline.waitAfter(step) != Timeline.NO_MATCH) {
                after.addWaits(1, timeline.waitAfter(step));
            }
        }
    }

    private StateCounts.Row row(int state) {
        StateCounts.Row row = rows[state];
        if (row == null) {
            row = counts.row(state);
            rows[state] = row;
        }
        return row;
    }
}
