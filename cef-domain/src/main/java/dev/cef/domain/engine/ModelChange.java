package dev.cef.domain.engine;

import dev.cef.domain.learning.features.SavedSeries;
import dev.cef.domain.matching.column.TermProgram;
import dev.cef.domain.matching.episode.KeyState;
import dev.cef.domain.matching.pipeline.Episodes;
import dev.cef.domain.matching.pipeline.Pipeline;
import dev.cef.domain.packed.Fingerprint;
import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Moves a key to this engine's model from one that remembered other things of it, so that a key at risk stays at risk.
 *
 * <ul>
 *   <li>What the old model remembered and this one does not is kept in a {@link KeyHandover}, where a rollback finds it.
 *   <li>A tree that finds no context of its own takes the one that forecasts most like the old model.
 *   <li>Boosted trees that lack the history of a feature hold the old model's risk while they gather it.
 * </ul>
 */
final class ModelChange {
    /** The time of the first event that boosted trees saw is kept like a series. */
    private static final long START =
            Fingerprint.EMPTY.with("start of features").value();

    /** What a model remembers of a key. Only boosted trees have {@code series}. */
    record Remembered(Scorer.KeyContext context, @Nullable SavedSeries series) {}

    private final Pipeline pipeline;
    private final EngineStepper stepper;
    private long withoutHistory;

    ModelChange(Pipeline pipeline, EngineStepper stepper) {
        this.pipeline = pipeline;
        this.stepper = stepper;
    }

    /** How often a key has come without the history of some feature. */
    long withoutHistory() {
        return withoutHistory;
    }

    Remembered remembered(int slot) {
        Scorer scorer = stepper.scorer();
        KeyState features = pipeline.episodes().cells().object(slot, TermProgram.MODEL_FEATURES);
        Packer out = new Packer();
        if (features != null) {
            features.write(out);
        }
        return new Remembered(
                scorer == null ? Scorer.KeyContext.NONE : scorer.context(pipeline.episodes(), slot),
                features == null ? null : SavedSeries.read(new Unpacker(out.take())));
    }

    /**
     * For a key whose place in the pattern has been restored, and which another model had.
     *
     * @param earlier gives that model's latest probability, or NaN where it is not known
     */
    void resume(int slot, Remembered old, DoubleSupplier earlier) {
        Episodes episodes = pipeline.episodes();
        KeyHandover handover = KeyHandover.tidied(episodes, slot);
        boolean atRisk = stepper.emitter().isPositive(slot);
        if (stepper.scorer() instanceof TableScorer table) {
            long[] symbols = handover == null ? null : handover.take(table.alphabet());
            if (symbols == null) {
                table.keepRisk(episodes, slot, earlier.getAsDouble(), atRisk);
            } else {
                int[] context =
                        Arrays.stream(symbols).mapToInt(symbol -> (int) symbol).toArray();
                table.restore(episodes, slot, new Scorer.KeyContext(table.alphabet(), context));
            }
        } else if (stepper.scorer() instanceof BoostedScorer boosted
                && !boosted.tracker().restore(episodes, slot, series(boosted, slot, old.series(), handover))) {
            withoutHistory++;
            if (atRisk) {
                boosted.holdRisk(stepper.latest(pipeline, slot), earlier.getAsDouble());
            }
        }
        keepForRollback(slot, old);
    }

    /** A tree's context is kept only for a key at risk: others lose little, and a swap of millions of keys must stay small. */
    void keepForRollback(int slot, Remembered old) {
        Episodes episodes = pipeline.episodes();
        long index = episodes.index(slot);
        Scorer.KeyContext context = old.context();
        if (context.symbols().length > 0 && stepper.emitter().isPositive(slot)) {
            long[] symbols = Arrays.stream(context.symbols()).asLongStream().toArray();
            KeyHandover.open(episodes, slot).keep(context.alphabet(), index, symbols);
        }
        SavedSeries series = old.series();
        if (series == null) {
            return;
        }
        Set<Long> used = stepper.scorer() instanceof BoostedScorer boosted
                ? boosted.tracker().series()
                : Set.of();
        series.cells().forEach((fingerprint, cells) -> {
            if (!used.contains(fingerprint)) {
                KeyHandover.open(episodes, slot).keep(fingerprint, index, cells);
            }
        });
        if (used.isEmpty()) {
            KeyHandover.open(episodes, slot).keep(START, index, new long[] {series.start()});
        }
    }

    /** The old model's series, and of the others those that an earlier model left. */
    private SavedSeries series(
            BoostedScorer boosted, int slot, @Nullable SavedSeries old, @Nullable KeyHandover handover) {
        Map<Long, long[]> cells = new HashMap<>(old == null ? Map.of() : old.cells());
        long[] start = null;
        if (handover != null) {
            boosted.tracker().series().forEach(fingerprint -> cells.computeIfAbsent(fingerprint, handover::take));
            start = handover.take(START);
        }
        long latest = pipeline.schema().timed() ? pipeline.episodes().latest(slot) : 0;
        return new SavedSeries(old != null ? old.start() : start != null ? start[0] : latest, latest, cells);
    }
}
