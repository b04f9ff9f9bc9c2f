package dev.cef.domain.engine;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.forecast.ForecastWindow;
import dev.cef.domain.learning.adapt.Adaptation;
import dev.cef.domain.learning.adapt.PackedWindows;
import dev.cef.domain.learning.chain.Chain;
import dev.cef.domain.learning.model.TableForecaster;
import dev.cef.domain.matching.alphabet.Vocabulary;
import dev.cef.domain.matching.automaton.MoveTable;
import dev.cef.domain.matching.episode.Cells;
import dev.cef.domain.matching.pipeline.Episodes;
import dev.cef.domain.matching.pipeline.Pipeline;
import dev.cef.domain.matching.pipeline.Stepper;
import dev.cef.domain.matching.pipeline.TableMatcher;
import dev.cef.domain.packed.Fingerprint;

/**
 * Lets the engine's model go on learning. It passes each step to an {@link Adaptation}, and replaces the engine's table
 * when that has found a better one. A key has two more cells: its latest symbols, and a sampled forecast that is pending
 * in its {@link ForecastWindow}.
 */
final class AdaptiveStepper implements Stepper {
    /** One step in 2^5 starts a sample, if its key has none. A hash picks them, so no rhythm of the stream is favoured. */
    private static final int SAMPLE_BITS = 5;

    private final Adaptation adaptation;
    private final EngineStepper engine;
    private final PackedWindows windows;
    private final Vocabulary vocabulary;
    private final int firstCell;
    private final ForecastWindow within;
    private final long[] steps = new long[EventBatch.CAPACITY];
    private TableScorer model;

    /** The engine runs {@code model}, which is that of the adaptation. */
    AdaptiveStepper(Adaptation adaptation, EngineStepper engine, TableScorer model) {
        this.adaptation = adaptation;
        this.engine = engine;
        this.model = model;
        TableForecaster forecaster = adaptation.forecaster();
        windows = adaptation.windows();
        vocabulary = forecaster.model().vocabulary();
        firstCell = Episodes.cellsFor(forecaster.pattern());
        within = ForecastWindow.of(forecaster.model().pattern().forecast());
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
            engine.step(pipeline, start, stop);
            boolean overLimit = pipeline.rows().isOverLimit(pipeline.rows().afterOverLimit(start, stop) - 1);
            stop = pipeline.rows().afterOverLimit(start, stop);
            followRows(pipeline.episodes().cells(), pipeline.rows().slots(), start, stop);
            if (adaptation.add(steps, start, stop)) {
                swap(pipeline.episodes());
            }
            start = overLimit ? to : stop;
        }
    }

    @Override
    public void end(Pipeline pipeline, int slot, long time, boolean closed) {
        engine.end(pipeline, slot, time, closed);
        Cells cells = pipeline.episodes().cells();
        long sample = cells.get(slot, firstCell + 1);
        if (sample != 0) {
            score(ForecastWindow.afterStep(
                    sample, model.matcher().matchesAtEnd(pipeline.episodes(), slot, time) ? 1 : 0));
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

    /** Equal for two steppers whose cells mean the same. */
    long fingerprint() {
        return Fingerprint.EMPTY
                .with("adapt")
                .with(model.alphabet())
                .with(windows.bits())
                .with(within.steps())
                .value();
    }

    /** Moves every key to the adaptation's model. Each keeps its state of the automaton, and so its partial matches. */
    void swap(Episodes episodes) {
        TableMatcher old = model.matcher();
        Chain chain = adaptation.forecaster().chain();
        model = new TableScorer(adaptation.forecaster());
        engine.use(model);
        episodes.slots().forEach(slot -> {
            int[] history = windows.symbols(episodes.cells().get(slot, firstCell));
            model.matcher().setTableState(episodes, slot, chain.find(0, old.state(episodes, slot), history));
        });
    }

    private void followRows(Cells cells, int[] slots, int from, int to) {
        int[] symbols = model.matcher().symbols();
        int[] moves = model.matcher().moves();
        long first = adaptation.steps() - from;
        for (int row = from; row < to; row++) {
            long[] page = cells.page(slots[row]);
            int at = cells.row(slots[row]) + firstCell;
            long window = windows.push(page[at], symbols[row]);
            page[at] = window;
            steps[row] = window;
            long sample = ForecastWindow.afterStep(page[at + 1], moves[row] & MoveTable.MATCH);
            page[at + 1] = sample;
            if (ForecastWindow.isOver(sample)) {
                score(sample);
                page[at + 1] = 0;
            } else if (((first + row) * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - SAMPLE_BITS) == 0 && sample == 0) {
                page[at + 1] = within.pending(model.forecast(row).probability());
            }
        }
    }

    private void score(long sample) {
        adaptation.score(ForecastWindow.probability(sample), ForecastWindow.cameTrue(sample));
    }
}
