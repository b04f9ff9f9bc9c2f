package dev.cef.domain.learning.adapt;

import dev.cef.domain.learning.model.TableForecaster;
import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one run's model fitted to a stream that changes, by replacing it with models rebuilt from recent steps.
 *
 * <p>Steps are gathered in epochs of a fifth of the half-life. At the end of each, the {@link DriftDetector} looks for
 * a change, and the {@link RebuildSchedule} says whether to start a {@link ModelComparison} in the background. A
 * rebuilt model that wins the comparison takes over from the one in use.
 *
 * <p>Invariants, which make the results depend on the steps alone, and not on batches, threads or restarts:
 *
 * <ul>
 *   <li>Every decision is made at the end of an epoch.
 *   <li>At most one comparison runs. Its result is applied at the end of the next epoch, however soon it was ready.
 *   <li>An epoch's steps are not overwritten while a comparison can read them.
 *   <li>{@link #save} holds all that later decisions depend on. A running comparison is not saved, but run again.
 * </ul>
 */
public final class Adaptation {
    private static final int VERSION = 2;
    /** The same layout, saved by a run that uses {@link ChiSquareTail#NORMAL_APPROXIMATION}. */
    private static final int APPROXIMATE_VERSION = 1;

    private static final int KEPT_EPOCHS = 4 * ModelComparison.EPOCHS_PER_HALF_LIFE;
    /** A winner whose lead is at least this many standard errors is reported as drift. */
    private static final double DRIFT_LEAD = 3;

    private static final double DECAY_PER_EPOCH = ModelComparison.decay(1);

    private final AdaptationSettings settings;
    private final Rebuilder rebuilder;
    private final DriftDetector detector;
    private final RebuildSchedule schedule = new RebuildSchedule();
    private final LiveScore score = new LiveScore();
    private final Deque<Epoch> epochs = new ArrayDeque<>();
    private ChiSquareTail tail = ChiSquareTail.EXACT;
    /** The epoch that is being filled: for each step, the window that ends with it. */
    private long[] current;

    private int filled;
    private long finishedEpochs;
    private TableForecaster forecaster;
    /** The counts that the forecaster was rebuilt from; null while it is the trained one. */
    private @Nullable WindowCounts counts;

    private @Nullable Supplier<Optional<ModelComparison.Winner>> pending;
    private long takeovers;
    private long drifts;
    private long driftStep;
    private boolean drifting;

    public Adaptation(TableForecaster trained, AdaptationSettings settings) {
        AdaptationSettings.check(trained.model(), "the model");
        this.settings = settings;
        forecaster = trained;
        rebuilder = new Rebuilder(
                trained, PackedWindows.over(trained.model().vocabulary().size()), settings.limits());
        detector = new DriftDetector(rebuilder.windows());
        current = new long[settings.halfLife() / ModelComparison.EPOCHS_PER_HALF_LIFE];
    }

    /** The forecaster in use: the trained one, or the latest that took over. */
    public TableForecaster forecaster() {
        return forecaster;
    }

    public PackedWindows windows() {
        return rebuilder.windows();
    }

    /** How many more steps fit in the current epoch; at least 1. */
    public int stepsLeftInEpoch() {
        return current.length - filled;
    }

    public long steps() {
        return finishedEpochs * current.length + filled;
    }

    /**
     * Adds steps, each as the window that ends with it. There must be no more than {@link #stepsLeftInEpoch}.
     *
     * @return whether a new model took over
     */
    public boolean add(long[] windows, int from, int to) {
        System.arraycopy(windows, from, current, filled, to - from);
        filled += to - from;
        return filled == current.length && endEpoch();
    }

    /** Records a sampled forecast whose outcome is now known. */
    public void score(double probability, boolean matched) {
        score.add(probability, matched);
    }

    public AdaptationStatus status() {
        return new AdaptationStatus(score.count(), score.brier(), score.ece(), takeovers, drifts, driftStep, drifting);
    }

    /** The bytes of heap that the remembered steps take. */
    public long bytes() {
        return (epochs.size() + 1L) * current.length * Long.BYTES;
    }

    public byte[] save() {
        Packer out = new Packer().count(tail == ChiSquareTail.EXACT ? VERSION : APPROXIMATE_VERSION);
        out.count(takeovers).count(drifts).count(driftStep);
        score.write(out);
        (counts == null ? new WindowCounts() : counts).write(out);
        out.count(current.length).count(finishedEpochs).count(drifting ? 1 : 0).count(pending == null ? 0 : 1);
        detector.write(out);
        schedule.write(out);
        out.count(epochs.size()).count(filled);
        long mask = rebuilder.mask() | detector.mask();
        epochs.forEach(epoch -> Arrays.stream(epoch.steps()).forEach(window -> out.count(window & mask)));
        Arrays.stream(current, 0, filled).forEach(window -> out.count(window & mask));
        return out.take();
    }

    /**
     * Continues from what a run of the same model saved. Call it before the first step. If that run had another
     * half-life, its model and figures are kept, and its steps are dropped.
     */
    public void restore(byte[] saved) {
        Unpacker in = new Unpacker(saved);
        long version = in.count();
        if (version != VERSION && version != APPROXIMATE_VERSION) {
            throw new IllegalArgumentException("what was learned has format version " + version
                    + ", and this release reads up to version " + VERSION);
        }
        tail = version == VERSION ? ChiSquareTail.EXACT : ChiSquareTail.NORMAL_APPROXIMATION;
        takeovers = in.count();
        drifts = in.count();
        driftStep = in.count();
        score.read(in);
        WindowCounts learned = WindowCounts.read(in);
        if (learned.size() > 0) {
            counts = learned;
            forecaster = rebuilder.forecaster(learned);
        }
        if (in.count() == current.length) {
            restoreSteps(in);
        }
    }

    private void restoreSteps(Unpacker in) {
        finishedEpochs = in.count();
        drifting = in.count() == 1;
        boolean comparing = in.count() == 1;
        detector.read(in);
        schedule.read(in);
        int kept = in.size();
        filled = in.size();
        while (epochs.size() < kept) {
            long[] epoch = new long[current.length];
            Arrays.setAll(epoch, step -> in.count());
            epochs.add(new Epoch(epoch, rebuilder.mask()));
        }
        Arrays.setAll(current, step -> step < filled ? in.count() : 0);
        if (comparing) {
            startComparison();
        }
    }

    private boolean endEpoch() {
        Optional<ModelComparison.Winner> winner = pending == null ? Optional.empty() : pending.get();
        pending = null;
        boolean wasRecovering = schedule.recovering(finishedEpochs);
        finishedEpochs++;
        filled = 0;
        winner.ifPresent(best -> takeOver(best, wasRecovering));
        drifting &= schedule.recovering(finishedEpochs);
        score.decay(DECAY_PER_EPOCH);
        boolean changeSuspected = detector.addEpoch(current, tail);
        epochs.add(new Epoch(current, rebuilder.mask()));
        // No comparison is running, so the oldest epoch's array is free.
        current = epochs.size() > KEPT_EPOCHS ? epochs.remove().steps() : new long[current.length];
        if (schedule.due(finishedEpochs, changeSuspected)) {
            startComparison();
        }
        return winner.isPresent();
    }

    private void takeOver(ModelComparison.Winner winner, boolean wasRecovering) {
        counts = winner.counts();
        forecaster = winner.forecaster();
        takeovers++;
        boolean drift = !drifting && winner.lead() >= DRIFT_LEAD;
        if (drift) {
            drifting = true;
            drifts++;
            driftStep = steps();
        }
        if (drift || !wasRecovering) {
            schedule.startRecovery(finishedEpochs);
            detector.reset();
        }
    }

    private void startComparison() {
        ModelComparison comparison = new ModelComparison(
                rebuilder,
                tail,
                forecaster.tree(),
                List.copyOf(epochs),
                finishedEpochs,
                schedule.onset(),
                schedule.recovering(finishedEpochs));
        pending = settings.background().start(comparison::run);
    }
}
