package dev.cef.domain.learning.features;

import dev.cef.domain.language.condition.Term;
import dev.cef.domain.matching.column.Registers;
import dev.cef.domain.matching.column.TermProgram;
import dev.cef.domain.matching.episode.KeyState;
import dev.cef.domain.matching.pipeline.Episodes;
import dev.cef.domain.matching.pipeline.Pipeline;
import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;

/** Keeps each key's memory for a {@link FeatureSet} in one run, and works the features out from that alone. */
public final class FeatureTracker {
    private static final int OBJECT = TermProgram.MODEL_FEATURES;

    private final FeatureSet features;
    private final FeatureSet.Entry[] entries;
    private final double[] values;
    private final Set<Long> series;

    /** The series' cells, and the times of the first and the latest event that it has seen. */
    private final class KeyFeatures implements KeyState {
        final long[] cells = new long[features.cells()];
        long start;
        long latest;

        /** Each series under its fingerprint, so that another model can go on with those that it shares. */
        @Override
        public void write(Packer out) {
            out.word(start).word(latest).count(entries.length);
            for (FeatureSet.Entry entry : entries) {
                out.word(entry.series().fingerprint()).count(entry.series().cells());
                for (int cell = 0; cell < entry.series().cells(); cell++) {
                    out.count(cells[entry.cell() + cell]);
                }
            }
        }

        @Override
        public void read(Unpacker in) {
            take(SavedSeries.read(in));
        }

        /** Tells whether every series was there. */
        boolean take(SavedSeries saved) {
            start = saved.start();
            latest = saved.latest();
            boolean whole = true;
            for (FeatureSet.Entry entry : entries) {
                long[] own = saved.cells().get(entry.series().fingerprint());
                if (own != null && own.length == entry.series().cells()) {
                    System.arraycopy(own, 0, cells, entry.cell(), own.length);
                } else {
                    whole = false;
                }
            }
            return whole;
        }
    }

    public FeatureTracker(FeatureSet features) {
        this.features = features;
        entries = features.entries().toArray(FeatureSet.Entry[]::new);
        series = Arrays.stream(entries)
                .map(entry -> entry.series().fingerprint())
                .collect(Collectors.toUnmodifiableSet());
        values = new double[features.names().size()];
    }

    public KeyState.Owner owner() {
        return new KeyState.Owner(SavedSeries.OWNER, OBJECT, KeyFeatures::new);
    }

    /** The fingerprints of its series. */
    public Set<Long> series() {
        return series;
    }

    /** Goes on with those series that it shares with another model, and tells whether that is all of its own. */
    public boolean restore(Episodes episodes, int slot, SavedSeries saved) {
        KeyFeatures state = new KeyFeatures();
        episodes.cells().setObject(slot, OBJECT, state);
        return state.take(saved);
    }

    /** Takes an event that the matcher has just taken. */
    public void add(KeyMoment at) {
        Pipeline pipeline = at.pipeline();
        int slot = at.slot();
        int row = at.row();
        long time = at.time();
        Registers registers = pipeline.registers();
        KeyFeatures state = (KeyFeatures) pipeline.episodes().cells().object(slot, OBJECT);
        double elapsed = state == null ? Double.NaN : Series.seconds(state.latest, time);
        if (state == null) {
            state = new KeyFeatures();
            state.start = time;
            pipeline.episodes().cells().setObject(slot, OBJECT, state);
        }
        state.latest = time;
        for (FeatureSet.Entry entry : entries) {
            Term term = entry.term();
            double number = term != null
                    ? registers.number(term, row)
                    : entry.source() == FeatureSet.ELAPSED
                            ? elapsed
                            : entry.source() == FeatureSet.MATCHED
                                    ? (at.matched() ? 1 : 0)
                                    : at.progress().margins[entry.source()];
            entry.series()
                    .add(state.cells, entry.cell(), number, term == null ? null : registers.text(term, row), time);
        }
    }

    /** Takes a match at a time-out. */
    public void addMatch(Episodes episodes, int slot, long time) {
        for (FeatureSet.Entry entry : entries) {
            if (entry.source() == FeatureSet.MATCHED
                    && episodes.cells().object(slot, OBJECT) instanceof KeyFeatures state) {
                entry.series().add(state.cells, entry.cell(), 1, null, time);
            }
        }
    }

    /** A key's features at a moment. The array is valid until the next call. */
    public double[] values(KeyMoment at) {
        KeyFeatures state = (KeyFeatures) at.episodes().cells().object(at.slot(), OBJECT);
        long start = state == null ? at.time() : state.start;
        long[] cells = state == null ? new long[features.cells()] : state.cells;
        for (FeatureSet.Entry entry : entries) {
            entry.series().write(cells, entry.cell(), at.time(), values, entry.feature());
        }
        features.standing().write(at, start, values, values.length - Standing.NAMES.size());
        return values;
    }
}
