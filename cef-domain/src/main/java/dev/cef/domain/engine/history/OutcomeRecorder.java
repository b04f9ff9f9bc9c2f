package dev.cef.domain.engine.history;

import dev.cef.domain.engine.MomentObserver;
import dev.cef.domain.learning.features.KeyMoment;
import dev.cef.domain.matching.pipeline.Episodes;
import dev.cef.domain.packed.IntList;
import dev.cef.domain.packed.IntPages;
import dev.cef.domain.packed.LongPages;
import java.util.ArrayList;
import java.util.List;

/** Notes the steps of a run, for {@link Outcomes}. */
final class OutcomeRecorder implements MomentObserver {
    final List<String> keys = new ArrayList<>();
    final IntList episodes = new IntList();
    final IntList flags = new IntList();
    final IntList distances = new IntList();
    final LongPages times = new LongPages();

    /** By slot. */
    private final IntPages episodeOf = new IntPages();

    @Override
    public void observe(KeyMoment at) {
        if (at.row() >= 0 && at.index() == 1) {
            episodeOf.set(at.slot(), keys.size());
            keys.add(at.pipeline().rows().batch().keys()[at.row()]);
        }
        add(
                at.slot(),
                at.time(),
                (at.row() < 0 ? Outcomes.SILENT : Outcomes.EVENT) | (at.matched() ? Outcomes.MATCH : 0),
                at.progress().distance);
    }

    @Override
    public void timedOut(Episodes open, int slot, long time) {
        add(slot, time, Outcomes.MATCH, 0);
    }

    @Override
    public void ended(Episodes open, int slot, long time, boolean matched) {
        add(slot, time, Outcomes.END | (matched ? Outcomes.MATCH : 0), 0);
    }

    private void add(int slot, long time, int flag, int distance) {
        episodes.add(episodeOf.get(slot));
        flags.add(flag);
        distances.add(distance);
        times.add(time);
    }
}
