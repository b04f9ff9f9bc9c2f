package dev.cef.domain.engine;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.learning.adapt.Adaptation;
import dev.cef.domain.learning.adapt.PackedWindows;
import dev.cef.domain.learning.chain.StateTable;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.matching.alphabet.Vocabulary;
import dev.cef.domain.matching.episode.Cells;
import dev.cef.domain.packed.Fingerprint;
import dev.cef.domain.port.Emit;
import dev.cef.domain.port.ResultSink;

/**
 * A {@link TableStepper} whose steps also go to an {@link Adaptation}, and whose table is replaced when that has a
 * better one. A key has two more cells: its window, and a sampled forecast that waits for its outcome. The latter holds
 * the probability in its upper half, then whether a match has come, then how many steps are left; 0 is none.
 */
final class AdaptiveStepper implements Stepper {
    private static final long MATCHED = 1L << 31;
    private static final long LEFT = MATCHED - 1;
    /** One step in 2^5 starts a sample, if its key has none. A hash picks them, so no rhythm of the stream is favoured. */
    private static final int SAMPLE_BITS = 5;

    private final Adaptation adaptation;
    private final Emit emit;
    private final ResultSink sink;
    private final PackedWindows windows;
    private final Vocabulary vocabulary;
    private final int firstCell;
    private final int within;
    private final long[] steps = new long[EventBatch.CAPACITY];
    private TableStepper inner;
    private States states;

    AdaptiveStepper(Adaptation adaptation, Emit emit, ResultSink sink) {
        this.adaptation = adaptation;
        this.emit = emit;
        this.sink = sink;
        Forecaster forecaster = adaptation.forecaster();
        windows = adaptation.windows();
        vocabulary = forecaster.model().vocabulary();
        firstCell = Episodes.cellsFor(forecaster.pattern());
        ForecastSettings forecast = forecaster.model().pattern().forecast();
        within = forecast.inTime() ? 0 : forecast.within();
        inner = TableStepper.of(forecaster, emit, sink);
        states = new States(forecaster);
    }

    @Override
    public int cells() {
        return 2;
    }

    @Override
    public void step(Pipeline pipeline, int from, int to) {
        int start = from;
        while (start < to) {
            int stop = Math.min(to, start + adaptation.stepsLeftInEpoch());
            inner.step(pipeline, start, stop);
            follow(pipeline.episodes().cells(), pipeline.rows().slots(), start, stop);
            if (adaptation.add(steps, start, stop)) {
                swap(pipeline.episodes());
            }
            start = stop;
        }
    }

    @Override
    public void end(Pipeline pipeline, int slot, long time, boolean closed) {
        inner.end(pipeline, slot, time, closed);
        Cells cells = pipeline.episodes().cells();
        long sample = cells.get(slot, firstCell + 1);
        if (sample != 0) {
            int flags = adaptation
                    .forecaster()
                    .table()
                    .flags(TableStepper.state(pipeline.episodes().state(slot)));
            settle((flags & StateTable.MATCH_AT_END) == 0 ? sample : sample | MATCHED);
        }
        steps[0] = windows.push(cells.get(slot, firstCell), vocabulary.symbols().size());
        cells.set(slot, firstCell, 0);
        cells.set(slot, firstCell + 1, 0);
        // As in training, the certain end after 'until' is not counted.
        if (!closed && vocabulary.ends() && adaptation.add(steps, 0, 1)) {
            swap(pipeline.episodes());
        }
    }

    Adaptation adaptation() {
        return adaptation;
    }

    States states() {
        return states;
    }

    /** Equal for two steppers whose cells mean the same. */
    long fingerprint() {
        return Fingerprint.EMPTY
                .with("adapt")
                .with(states.symbols())
                .with(windows.bits())
                .with(within)
                .value();
    }

    /** Moves every key to the adaptation's model. Each keeps its state of the automaton, and so its partial matches. */
    void swap(Episodes episodes) {
        Forecaster next = adaptation.forecaster();
        States old = states;
        states = new States(next);
        inner = TableStepper.of(next, emit, sink);
        episodes.slots().forEach(slot -> {
            long word = episodes.state(slot);
            int[] history = windows.symbols(episodes.cells().get(slot, firstCell));
            int state = next.chain().find(0, old.dfaState(TableStepper.state(word)), history);
            episodes.setState(slot, TableStepper.word(state, TableStepper.wasPositive(word)));
        });
    }

    private void follow(Cells cells, int[] slots, int from, int to) {
        int[] symbols = inner.symbols();
        int[] moves = inner.moves();
        long first = adaptation.steps() - from;
        for (int row = from; row < to; row++) {
            long[] page = cells.page(slots[row]);
            int at = cells.row(slots[row]) + firstCell;
            long window = windows.push(page[at], symbols[row]);
            page[at] = window;
            steps[row] = window;
            long sample = page[at + 1];
            // Without a branch: a sample counts down and notes a match, and 0 stays 0.
            long waiting = Long.signum(sample);
            sample = (sample - waiting) | ((waiting & moves[row] & StateTable.MATCH) * MATCHED);
            page[at + 1] = sample;
            if (((sample & LEFT) | (waiting ^ 1)) == 0) {
                settle(sample);
                page[at + 1] = 0;
            } else if (((first + row) * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - SAMPLE_BITS) == 0 && sample == 0) {
                page[at + 1] = sample(StateTable.target(moves[row]));
            }
        }
    }

    /** None of a forecast in time, whose outcome a countdown of steps cannot tell. */
    private long sample(int state) {
        if (within == 0) {
            return 0;
        }
        float probability =
                (float) adaptation.forecaster().table().forecast(state).probability();
        return (long) Float.floatToIntBits(probability) << Integer.SIZE | within;
    }

    private void settle(long sample) {
        adaptation.score(Float.intBitsToFloat((int) (sample >>> Integer.SIZE)), (sample & MATCHED) != 0);
    }
}
