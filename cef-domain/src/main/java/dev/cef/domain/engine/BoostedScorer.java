package dev.cef.domain.engine;

import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.forecast.ForecastWindow;
import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.learning.boosted.Ensemble;
import dev.cef.domain.learning.boosted.Horizons;
import dev.cef.domain.learning.boosted.Keys;
import dev.cef.domain.learning.boosted.Logistic;
import dev.cef.domain.learning.features.FeatureName;
import dev.cef.domain.learning.features.FeatureTracker;
import dev.cef.domain.learning.features.KeyMoment;
import dev.cef.domain.learning.features.Standing;
import dev.cef.domain.learning.model.BoostedForecaster;
import dev.cef.domain.matching.pipeline.Episodes;
import dev.cef.domain.matching.pipeline.Matcher;
import dev.cef.domain.matching.pipeline.Pipeline;
import dev.cef.domain.port.ResultSink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Scores by boosted trees. Each row's features go into columns as the matcher takes it, and the trees then run over the
 * columns for the one horizon of {@code within}. The other horizons are scored only for a forecast that is emitted.
 */
final class BoostedScorer implements Scorer, MomentObserver {
    private static final int REASONS = 3;

    /** So many rows of all columns stay in the processor's cache while the trees run over them. */
    private static final int BLOCK = 512;

    private final BoostedForecaster forecaster;
    private final Ensemble ensemble;
    private final Horizons horizons;
    private final ForecastSettings settings;
    private final FeatureTracker tracker;
    private final Matcher matcher;
    private final ResultSink sink;
    private final int within;

    /** By feature and row. */
    private final int[][] columns;

    /** By row: the first place at which a match can come; that at which one is due, or 0; and whether it is certain. */
    private final int[] earliest = new int[SILENT_ROW + 1];

    private final int[] due = new int[SILENT_ROW + 1];
    private final boolean[] certain = new boolean[SILENT_ROW + 1];

    /** By row: the least probability, for a key whose risk is held after a change of model; else 0. */
    private final double[] held = new double[SILENT_ROW + 1];

    private final long fingerprint;
    private final int[] scratch = new int[SILENT_ROW + 1];

    /** By horizon and row. */
    private final int[][] sums;

    /** Whether all horizons were scored in columns. That pays where over a quarter of the forecasts are emitted. */
    private boolean allScored;

    /** The rows of the latest call of {@link #score}, less four for each that was emitted. */
    private int unemitted;

    private double silentSeconds;

    BoostedScorer(BoostedForecaster forecaster, Matcher matcher, ResultSink sink) {
        this.forecaster = forecaster;
        this.matcher = matcher;
        this.sink = sink;
        ensemble = forecaster.model().ensemble();
        horizons = forecaster.model().horizons();
        settings = forecaster.model().pattern().forecast();
        fingerprint = forecaster.features().fingerprint();
        tracker = new FeatureTracker(forecaster.features());
        within = Forecast.within(settings, horizons.cell());
        sums = new int[horizons.places().length][SILENT_ROW + 1];
        columns = new int[forecaster.model().features()][SILENT_ROW + 1];
    }

    @Override
    public int margins() {
        return forecaster.features().margins();
    }

    @Override
    public void observe(KeyMoment at) {
        int row = at.row() < 0 ? SILENT_ROW : at.row();
        if (at.row() >= 0) {
            tracker.add(at);
        } else {
            silentSeconds = (at.time() - at.latest()) / 1e9;
        }
        double[] values = tracker.values(at);
        for (int feature = 0; feature < values.length; feature++) {
            columns[feature][row] = Keys.of(values[feature]);
        }
        KeyHandover handover = KeyHandover.of(at.episodes(), at.slot());
        held[row] = handover == null ? 0 : handover.heldRisk(at);
        Standing standing = forecaster.features().standing();
        earliest[row] = horizons.placeOf(standing.earliest(at, settings.inTime()));
        due[row] = settings.inTime() ? horizons.placeOf(standing.due(at)) : 0;
        certain[row] = at.closed()
                && (matcher.matchesAtEnd(at.episodes(), at.slot(), at.time())
                        || (at.progress().timeout == at.time() && at.progress().steps == 1));
    }

    @Override
    public void timedOut(Episodes episodes, int slot, long time) {
        tracker.addMatch(episodes, slot, time);
        KeyHandover handover = KeyHandover.of(episodes, slot);
        if (handover != null) {
            handover.release();
        }
    }

    @Override
    public void score(Pipeline pipeline, double[] probabilities, int from, int to) {
        int main = horizons.main();
        boolean trained = within == horizons.places()[main];
        allScored = !trained || unemitted < 0;
        unemitted = to - from;
        for (int start = from; start < to; start += BLOCK) {
            ensemble.score(
                    columns,
                    allScored ? 0 : main,
                    allScored ? sums.length - 1 : main,
                    sums,
                    scratch,
                    start,
                    Math.min(to, start + BLOCK));
        }
        for (int row = from; row < to; row++) {
            probabilities[row] = certain[row]
                    ? 1
                    : earliest[row] > within
                            ? 0
                            : trained && held[row] == 0 ? Logistic.of(sums[main][row]) : curve(row)[within - 1];
        }
    }

    @Override
    public Forecast forecast(int row) {
        unemitted -= 4;
        return forecast(row, sink.wantsReasons());
    }

    @Override
    public Forecast latest(KeyMoment at) {
        observe(at);
        allScored = false;
        return forecast(SILENT_ROW, true);
    }

    @Override
    public double probability(KeyMoment at) {
        observe(at);
        allScored = false;
        return curve(SILENT_ROW)[within - 1];
    }

    @Override
    public long alphabet() {
        return fingerprint;
    }

    @Override
    public KeyContext context(Episodes episodes, int slot) {
        return new KeyContext(fingerprint, new int[0]);
    }

    @Override
    public void restore(Episodes episodes, int slot, KeyContext context) {
        // What it remembers is an object of the slot, which the episode's format restores.
    }

    FeatureTracker tracker() {
        return tracker;
    }

    /** For a key at risk of whose features some have no history. {@code earlier} is the old model's probability, or NaN. */
    void holdRisk(KeyMoment at, double earlier) {
        double threshold = settings.threshold();
        double risk = Double.isNaN(earlier) ? (1 + threshold) / 2 : Math.max(earlier, threshold);
        KeyHandover.open(at.episodes(), at.slot()).hold(risk, at, ForecastWindow.of(settings));
    }

    private Forecast forecast(int row, boolean withReasons) {
        double[] curve = curve(row);
        double[] distribution = new double[Math.min(curve.length, Horizons.length(settings, horizons.cell()))];
        for (int place = 0; place < distribution.length; place++) {
            distribution[place] = Math.max(0, curve[place] - (place == 0 ? 0 : curve[place - 1]));
        }
        return Forecast.of(distribution, curve[within - 1], settings, horizons.cell())
                .with(row == SILENT_ROW ? silentSeconds : 0, withReasons ? reasons(row) : List.of());
    }

    private double[] curve(int row) {
        if (certain[row]) {
            double[] curve = new double[horizons.last()];
            Arrays.fill(curve, 1);
            return curve;
        }
        int[] logOdds = allScored ? new int[sums.length] : ensemble.scoreAll(columns, row);
        for (int horizon = 0; allScored && horizon < sums.length; horizon++) {
            logOdds[horizon] = sums[horizon][row];
        }
        double[] curve = horizons.curve(logOdds, earliest[row], due[row]);
        if (curve[within - 1] > 0 && curve[within - 1] < held[row]) {
            raise(curve, held[row]);
        }
        return curve;
    }

    /** Multiplies the odds of every wait alike, so that the curve keeps its shape and has this probability at {@code within}. */
    private void raise(double[] curve, double probability) {
        double own = curve[within - 1];
        double up = probability * (1 - own);
        double down = own * (1 - probability);
        for (int place = 0; place < curve.length; place++) {
            double raised = curve[place] * up;
            curve[place] = raised == 0 ? 0 : raised / (raised + (1 - curve[place]) * down);
        }
        curve[within - 1] = probability;
    }

    /** None where the pattern alone settles the forecast. */
    private List<Forecast.Reason> reasons(int row) {
        double[] effects = forecaster.attribution().effects(columns, row);
        List<Forecast.Reason> reasons = new ArrayList<>();
        while (reasons.size() < REASONS && earliest[row] <= within) {
            int strongest = 0;
            for (int feature = 1; feature < effects.length; feature++) {
                strongest = Math.abs(effects[feature]) > Math.abs(effects[strongest]) ? feature : strongest;
            }
            if (effects[strongest] == 0) {
                break;
            }
            FeatureName name = forecaster.features().names().get(strongest);
            reasons.add(new Forecast.Reason(
                    name.text(),
                    name.read(Keys.shown(columns[strongest][row])),
                    Math.rint(1e3 * effects[strongest]) / 1e3));
            effects[strongest] = 0;
        }
        return List.copyOf(reasons);
    }
}
