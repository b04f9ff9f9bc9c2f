package dev.cef.domain.learning.adapt;

import dev.cef.domain.learning.model.Forecaster;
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
 * What one run has learned since training. Steps are gathered in epochs of a fifth of the half-life. All is decided
 * where an epoch ends, and a contest that starts at one such end counts at the next, however soon it was over. So
 * results depend on the steps alone: not on batches, threads or restarts.
 */
public final class Adaptation {
    private static final int VERSION = 1;
    private static final int KEPT_EPOCHS = 4 * ModelComparison.EPOCHS_PER_HALF_LIFE;
    /** In standard errors. */
    private static final double LEAD_OF_DRIFT = 3;

    private static final double FADE = ModelComparison.fade(1);

    private final AdaptationSettings settings;
    private final Rebuilder rebuilder;
    private final DriftDetector gate;
    private final RebuildSchedule agenda = new RebuildSchedule();
    private final LiveScore score = new LiveScore();
    private final Deque<Epoch> epochs = new ArrayDeque<>();
    private long[] current;
    private int filled;
    private long now;
    private Forecaster forecaster;
    /** What the forecaster was rebuilt from; null while it is the trained one. */
    private @Nullable WindowCounts counts;

    private @Nullable Supplier<Optional<ModelComparison.Winner>> pending;
    private long takeovers;
    private long drifts;
    private long driftStep;
    private boolean drifting;

    public Adaptation(Forecaster trained, AdaptationSettings settings) {
        AdaptationSettings.check(trained.model(), "the model");
        this.settings = settings;
        forecaster = trained;
        rebuilder = new Rebuilder(
                trained, PackedWindows.over(trained.model().vocabulary().size()), settings.limits());
        gate = new DriftDetector(rebuilder.windows());
        current = new long[settings.halfLife() / ModelComparison.EPOCHS_PER_HALF_LIFE];
    }

    /** The one in use. */
    public Forecaster forecaster() {
        return forecaster;
    }

    public PackedWindows windows() {
        return rebuilder.windows();
    }

    /** How many more steps the epoch takes; at least 1. */
    public int room() {
        return current.length - filled;
    }

    public long steps() {
        return now * current.length + filled;
    }

    /** Takes the windows that no more than {@link #room} steps led to, and tells whether a new model took over. */
    public boolean add(long[] windows, int from, int to) {
        System.arraycopy(windows, from, current, filled, to - from);
        filled += to - from;
        return filled == current.length && endEpoch();
    }

    /** A sampled forecast has met its outcome. */
    public void score(double probability, boolean matched) {
        score.add(probability, matched);
    }

    public AdaptationStatus standing() {
        return new AdaptationStatus(score.count(), score.brier(), score.ece(), takeovers, drifts, driftStep, drifting);
    }

    /** The heap that the remembered steps take. */
    public long bytes() {
        return (epochs.size() + 1L) * current.length * Long.BYTES;
    }

    public byte[] save() {
        Packer out = new Packer().count(VERSION).count(takeovers).count(drifts).count(driftStep);
        score.write(out);
        (counts == null ? new WindowCounts() : counts).write(out);
        out.count(current.length).count(now).count(drifting ? 1 : 0).count(pending == null ? 0 : 1);
        gate.write(out);
        agenda.write(out);
        out.count(epochs.size()).count(filled);
        long mask = rebuilder.mask() | gate.mask();
        epochs.forEach(epoch -> Arrays.stream(epoch.steps()).forEach(window -> out.count(window & mask)));
        Arrays.stream(current, 0, filled).forEach(window -> out.count(window & mask));
        return out.take();
    }

    /**
     * Goes on, before any step, from what a run of the same model saved. If that had another half-life, its model and
     * figures are kept, and its steps are not.
     */
    public void restore(byte[] saved) {
        Unpacker in = new Unpacker(saved);
        long version = in.count();
        if (version != VERSION) {
            throw new IllegalArgumentException(
                    "what was learned has format version " + version + ", and this release reads version " + VERSION);
        }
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
        now = in.count();
        drifting = in.count() == 1;
        boolean contested = in.count() == 1;
        gate.read(in);
        agenda.read(in);
        int kept = in.size();
        filled = in.size();
        while (epochs.size() < kept) {
            long[] epoch = new long[current.length];
            Arrays.setAll(epoch, step -> in.count());
            epochs.add(new Epoch(epoch, rebuilder.mask()));
        }
        Arrays.setAll(current, step -> step < filled ? in.count() : 0);
        if (contested) {
            startContest();
        }
    }

    private boolean endEpoch() {
        Optional<ModelComparison.Winner> winner = pending == null ? Optional.empty() : pending.get();
        pending = null;
        boolean wasRecovering = agenda.recovering(now);
        now++;
        filled = 0;
        winner.ifPresent(best -> crown(best, wasRecovering));
        drifting &= agenda.recovering(now);
        score.fade(FADE);
        boolean fired = gate.fires(current);
        epochs.add(new Epoch(current, rebuilder.mask()));
        // No contest is running, so the oldest epoch's array is free.
        current = epochs.size() > KEPT_EPOCHS ? epochs.remove().steps() : new long[current.length];
        if (agenda.due(now, fired)) {
            startContest();
        }
        return winner.isPresent();
    }

    private void crown(ModelComparison.Winner winner, boolean wasRecovering) {
        counts = winner.counts();
        forecaster = winner.forecaster();
        takeovers++;
        boolean drift = !drifting && winner.lead() >= LEAD_OF_DRIFT;
        if (drift) {
            drifting = true;
            drifts++;
            driftStep = steps();
        }
        if (drift || !wasRecovering) {
            agenda.recover(now);
            gate.forget();
        }
    }

    private void startContest() {
        ModelComparison contest = new ModelComparison(
                rebuilder, forecaster.tree(), List.copyOf(epochs), now, agenda.onset(), agenda.recovering(now));
        pending = settings.background().start(contest::run);
    }
}
